// The card about the file as a whole.

import type { Opened, Transfer } from "../protocol.ts";
import { showSections, showSizes } from "./charts.ts";
import type { Connection } from "./connection.ts";
import { byId } from "./elements.ts";
import { packedNameOf } from "./file-names.ts";
import { countText } from "./row-text.ts";
import { counted, percent, sizeText, timeText } from "./units.ts";

const download = byId("download", HTMLAnchorElement);
let fetched: Transfer = { bytes: 0, requests: 0 };
/** The size of the open file, while it is one that is read by ranges. */
let remoteBytes: number | undefined;

export function showSummary({ summary, source }: Opened, connection: Connection): void {
  const { name, root, format, keyCodec, isWeighted, searchFields, packedBytes, packed, input } = summary;
  document.title = `${name} · trpkit playground`;
  byId("name").textContent = name;
  byId("facts").textContent = [
    source.kind === "sample" && "A made-up sample",
    countText(root) || "A single value",
    keyCodec !== "text" && `${keyCodec} keys`,
    isWeighted && "with weights",
    searchFields && "with a search index",
    format === "triepack" && "TriePack format",
    input && `packed in ${timeText(input.milliseconds)}`,
  ]
    .filter(Boolean)
    // A line may break between two facts, and not within one.
    .map((fact) => String(fact).replaceAll(" ", "\u00a0"))
    .join(" · ");

  URL.revokeObjectURL(download.href);
  // The type keeps a browser from ever showing the bytes as a page.
  if (packed) download.href = URL.createObjectURL(new Blob([packed], { type: "application/octet-stream" }));
  else if (source.kind === "url") download.href = source.url;
  download.download = packedNameOf(summary);
  download.title = download.download;
  byId("share").hidden = source.kind !== "url";

  showSections(summary.sections);
  remoteBytes = packed ? undefined : packedBytes;
  byId("size-note").textContent = input ? comparison(packedBytes, input.bytes) : "";
  if (!packed) {
    showFetched(fetched);
    return;
  }
  const show = (gzip: { input?: number; packed?: number }): void => {
    const inputBars = input ? [{ label: "original", bytes: input.bytes }] : [];
    const gzipBars = input && !/\.gz$/i.test(name) ? [{ label: "original, gzip", bytes: gzip.input }] : [];
    showSizes([
      ...inputBars,
      ...gzipBars,
      { label: "packed", bytes: packedBytes, isOwn: true },
      { label: "packed, gzip", bytes: gzip.packed, isOwn: true },
    ]);
  };
  show({});
  connection.ask("gzipSizes").then(show, () => {
    // A file that was moved since cannot be read again. Its bars stay empty.
  });
}

/** Notes how much of a file behind a URL has come. The first news arrives before the file is open. */
export function showFetched(news: Transfer): void {
  fetched = news;
  if (remoteBytes === undefined) return;
  showSizes([
    { label: "packed", bytes: remoteBytes, isOwn: true },
    { label: "fetched", bytes: news.bytes },
  ]);
  const share = percent(Math.min(1, news.bytes / remoteBytes));
  byId("size-note").textContent = news.damage ? "damaged" : `${share} fetched, in ${counted(news.requests, "request")}`;
}

function comparison(packedBytes: number, inputBytes: number): string {
  return packedBytes < inputBytes
    ? `${percent(packedBytes / inputBytes)} of the original`
    : `${sizeText(packedBytes - inputBytes)} more than the original`;
}
