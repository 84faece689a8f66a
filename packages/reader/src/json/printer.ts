// The parts of JSON text that do not depend on where a value comes from: separators, indentation and plain scalars.
import { fail, type Path, showPath, type Value } from "@trpkit/format";
import { JsonBuffer, Punctuation } from "./output.ts";

/** Writes JSON text, laid out as `JSON.stringify` does. */
export class Printer extends JsonBuffer {
  /** The text of one level of indentation. Empty for none. */
  unit = "";
  /** How many containers are open. */
  level = 0;

  open(bracket: Punctuation): void {
    this.byte(bracket);
    this.level++;
  }

  /** Writes what comes before the child that has `index` others before it. */
  separate(index: number): void {
    if (index) this.byte(Punctuation.Comma);
    if (this.unit) this.newLine();
  }

  /** Writes what comes between a name and its value. */
  colon(): void {
    this.byte(Punctuation.Colon);
    if (this.unit) this.byte(Punctuation.Space);
  }

  /** Ends a container of `count` children. */
  close(bracket: Punctuation, count: number): void {
    this.level--;
    if (this.unit && count) this.newLine();
    this.byte(bracket);
  }

  /** Writes a decoded scalar. `path` is for the error about a number that JSON does not have. */
  scalar(value: Value, path: Path): void {
    if (typeof value === "string") this.string(value);
    else if (value instanceof Uint8Array) this.blob(value);
    else if (typeof value === "number" && !Number.isFinite(value))
      fail("LOSSY", `JSON cannot hold the ${value} at ${showPath(path)}`, { path: [...path] });
    else this.text(Object.is(value, -0) ? "-0" : String(value));
  }

  private newLine(): void {
    this.byte(Punctuation.Newline);
    for (let level = 0; level < this.level; level++) this.text(this.unit);
  }
}
