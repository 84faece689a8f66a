// The two pictures of sizes: the file beside its input, and the parts of the file.
import type { Summary } from "../protocol.ts";
import { byId, element } from "./elements.ts";
import { counted, percent, sizeText } from "./units.ts";

export interface Bar {
  label: string;
  /** Undefined until it is known. */
  bytes: number | undefined;
  isOwn?: boolean;
}

/** The parts that the picture tells apart, by the names of their sections. All other sections make up `REST`. */
const PARTS = [
  { label: "keys", about: "stored as tries", sections: ["keys", "trie"] },
  { label: "key book", about: "pieces that keys share", sections: ["key book", "alphabet"] },
  // The section of weights only points into that of the values.
  { label: "values", about: "with any weights", sections: ["values", "weights"] },
  { label: "value book", about: "pieces that values share", sections: ["value book"] },
  { label: "index", about: "finds records by word", sections: ["search index"] },
];
const REST = { label: "the rest", about: "header and checksums" };

function sizeCell(bytes: number | undefined): HTMLElement {
  const cell = element("td", "figure", bytes === undefined ? "…" : sizeText(bytes));
  if (bytes !== undefined) cell.title = counted(bytes, "byte");
  return cell;
}

export function showSizes(bars: Bar[]): void {
  const most = Math.max(...bars.map(({ bytes = 0 }) => bytes));
  const rows = bars.map(({ label, bytes, isOwn }) => {
    const bar = element("div", isOwn ? "bar own" : "bar");
    bar.style.width = `${(100 * (bytes ?? 0)) / most}%`;
    return element("tr", "", element("th", "", label), element("td", "wide", bar), sizeCell(bytes));
  });
  byId("sizes").replaceChildren(...rows);
}

export function showSections(sections: Summary["sections"]): void {
  const sum = (some: Summary["sections"]): number => some.reduce((total, { bytes }) => total + bytes, 0);
  const total = sum(sections);
  const named = PARTS.map((part) => ({
    ...part,
    bytes: sum(sections.filter(({ name }) => part.sections.includes(name))),
  }));
  const parts = [...named, { ...REST, bytes: named.reduce((rest, { bytes }) => rest - bytes, total) }]
    .map((part, index) => ({ ...part, colour: `part-${index}` }))
    .filter(({ bytes }) => bytes > 0);

  const slices = parts.map(({ label, bytes, colour }) => {
    const slice = element("div", colour);
    slice.style.flexGrow = String(bytes);
    slice.title = label;
    return slice;
  });
  byId("sections-bar").replaceChildren(...slices);
  const rows = parts.map(({ label, about, bytes, colour }) =>
    element(
      "tr",
      "",
      element("th", "", element("span", `swatch ${colour}`), label),
      element("td", "wide about", about),
      sizeCell(bytes),
      element("td", "figure about", percent(bytes / total)),
    ),
  );
  byId("sections").replaceChildren(...rows);
}
