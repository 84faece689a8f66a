import type { Path } from "./value.ts";

/** Three dots as one character. A minifier would turn a plain escape into UTF-8, and a bundled reader must be ASCII. */
export const ELLIPSIS: string = /* @__PURE__ */ JSON.parse('"\\u2026"');

/** A path as a message shows it: `a.b[0]`. */
export function showPath(path: Path): string {
  const steps = path.map((step) =>
    typeof step === "string" && /^[\w$]{1,40}$/.test(step) ? `.${step}` : `[${JSON.stringify(step).slice(0, 60)}]`,
  );
  if (steps.length > 20) steps.splice(10, steps.length - 20, ELLIPSIS);
  return steps.join("").replace(/^\./, "") || "the root";
}
