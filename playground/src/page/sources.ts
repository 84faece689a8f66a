// The ways to give the page a file: choose it, drop it, paste it or its text, or name its URL.
import type { FileOrigin } from "../protocol.ts";
import { byId } from "./elements.ts";
import { PASTED_NAME } from "./file-names.ts";

export function listenForSources(open: (source: FileOrigin) => void): void {
  const openFile = (file: File | undefined): void => file && open({ kind: "file", file });
  const openText = (text: string): void => openFile(new File([text], PASTED_NAME));
  const openTransfer = (transfer: DataTransfer | null): void => {
    const text = transfer?.getData("text/plain") ?? "";
    if (transfer?.files.length) openFile(transfer.files[0]);
    else if (/^\s*https?:\/\/\S+\s*$/.test(text)) open({ kind: "url", url: text.trim() });
    else if (text.trim()) openText(text);
  };
  const isField = (target: EventTarget | null): boolean =>
    target instanceof Element && target.matches("textarea, input:not([type=file], [type=checkbox])");

  const chooser = byId("file", HTMLInputElement);
  chooser.onchange = () => {
    openFile(chooser.files?.[0]);
    // Else choosing the same file again, after it was corrected, would do nothing.
    chooser.value = "";
  };
  byId("sample").onclick = () => open({ kind: "sample" });
  byId("url-form").onsubmit = (event) => {
    event.preventDefault();
    open({ kind: "url", url: byId("url", HTMLInputElement).value.trim() });
  };

  const dialog = byId("paste-dialog", HTMLDialogElement);
  byId("paste").onclick = () => dialog.showModal();
  byId("paste-cancel").onclick = () => dialog.close();
  byId("paste-form").onsubmit = () => openText(byId("pasted", HTMLTextAreaElement).value);
  document.addEventListener("paste", ({ target, clipboardData }) => {
    if (!isField(target) && !dialog.open) openTransfer(clipboardData);
  });

  // Text that is dragged within the page is no new file.
  let startedHere = false;
  for (const type of ["dragstart", "dragend"]) {
    document.addEventListener(type, () => {
      startedHere = type === "dragstart";
    });
  }
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      const isForPage = event.dataTransfer?.types.includes("Files") || !(startedHere || isField(event.target));
      document.body.classList.toggle("dropping", isForPage && type === "dragover");
      if (!isForPage) return;
      event.preventDefault();
      if (type === "drop") openTransfer(event.dataTransfer);
    });
  }
}
