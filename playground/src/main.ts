import { open } from "trpkit/reader";
import { byId, element } from "./elements.ts";
import { answerFrom } from "./queries.ts";
import type { Message } from "./worker.ts";

const PHASES = ["read", "sort", "share", "learn", "write"];

const progress = byId<HTMLProgressElement>("progress");
const download = byId<HTMLAnchorElement>("download");
let worker: Worker | undefined;

function say(text: string, failed = false): void {
  byId("status").textContent = text;
  byId("status").className = failed ? "failed" : "";
}

function chart(sizes: Record<string, number>): void {
  const most = Math.max(...Object.values(sizes));
  const cells = Object.entries(sizes).flatMap(([name, bytes]) => {
    const bar = element("div");
    bar.className = name === "trpkit" ? "bar own" : "bar";
    bar.style.width = `${(100 * bytes) / most}%`;
    return [element("span", name), bar, element("span", `${bytes.toLocaleString("en")} bytes`)];
  });
  byId("chart").replaceChildren(...cells);
}

function pack(file: File | undefined): void {
  if (!file) return;
  const start = performance.now();
  worker?.terminate();
  worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  byId("result").hidden = true;
  progress.hidden = false;
  progress.value = 0;
  say(`Packing ${file.name}…`);
  const receive = (data: Message): void => {
    if ("progress" in data) {
      // Keys and values each go through the later phases, and the bar should not go back.
      progress.value = Math.max(
        progress.value,
        (PHASES.indexOf(data.progress.phase) + data.progress.fraction) / PHASES.length,
      );
      return;
    }
    worker?.terminate();
    progress.hidden = true;
    if ("error" in data) {
      say(`${file.name}: ${data.error}`, true);
      return;
    }
    say([`Packed ${file.name} in ${((performance.now() - start) / 1000).toFixed(1)} s`, ...data.warnings].join("; "));
    chart({ original: file.size, gzip: data.gzipBytes, trpkit: data.bytes.length });
    URL.revokeObjectURL(download.href);
    download.href = URL.createObjectURL(new Blob([data.bytes]));
    download.download = `${file.name.replace(/\.[^.]*$/, "")}.trp`;
    download.textContent = `Download ${download.download}`;
    answerFrom(open(data.bytes));
    byId("result").hidden = false;
  };
  worker.onmessage = ({ data }: MessageEvent<Message>) => receive(data);
  worker.onerror = ({ message }) => receive({ error: message ?? "the worker did not start" });
  worker.postMessage(file);
}

byId("file").onchange = ({ target }) => pack((target as HTMLInputElement).files?.[0]);
for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    byId("drop").className = type === "dragover" ? "over" : "";
    if (type === "drop") pack(event.dataTransfer?.files[0]);
  });
}
