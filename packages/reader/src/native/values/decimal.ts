// A decimal is an integer of digits with a scale and a style: 1250 at scale 2 is the number 12.5, the numeral 12.50 or the
// string "12.50". Its "spelling" is that text with all digits of the scale.
import { Argument, corrupt, LARGEST_DIGITS, readText, SPELLING_BYTES, Style } from "@trpkit/format";
import { unzigzag } from "../scanner.ts";
import { argumentOf } from "./entry.ts";
import type { ValueReader } from "./reader.ts";

let spelling: Uint8Array | undefined;

/** Reads the digits of a decimal whose code was just read. */
export function readDigits(reader: ValueReader, entry: number): number {
  const zigzag = reader.integer(argumentOf(entry) & Argument.WidthMask);
  return zigzag > 2 * LARGEST_DIGITS ? corrupt("decimal", reader.at) : unzigzag(zigzag);
}

/** The form of a decimal's entry: its style above its scale, as in the `detail` of a column of numbers. */
export function formOf(entry: number): number {
  return argumentOf(entry) >> Argument.ScaleShift;
}

/** The style of a form. */
export function styleOf(reader: ValueReader, form: number): Style {
  const style = form >> (Argument.StyleShift - Argument.ScaleShift);
  const isSound = style <= Style.ShortText && (style !== Style.Numeral || form & Argument.ScaleMask);
  return isSound ? style : corrupt("decimal", reader.at);
}

/** The value of some digits. */
export function decimalValue(reader: ValueReader, digits: number, form: number): number | string {
  if (!form) return digits;
  const style = styleOf(reader, form);
  let scale = form & Argument.ScaleMask;
  if (style === Style.Text || style === Style.ShortText) {
    spelling ??= new Uint8Array(SPELLING_BYTES);
    return readText(spelling, 0, spell(spelling, 0, digits, scale, style === Style.ShortText));
  }
  let power = 1;
  for (; scale > 0; scale--) power *= 10;
  return digits / power;
}

/** The JSON text of a decimal that is a numeral, such as `12.50` or `3.0`. */
export function numeralOf(reader: ValueReader, digits: number, form: number): string | undefined {
  const style = styleOf(reader, form);
  const value = Number(decimalValue(reader, digits, form));
  if (style === Style.Numeral) return value.toFixed(form & Argument.ScaleMask);
  return style === Style.Float && value % 1 === 0 ? value.toFixed(1) : undefined;
}

/** Writes a spelling at `at`, and returns its end. A `short` one has no zeros at the end of its fraction. */
export function spell(bytes: Uint8Array, at: number, digits: number, scale: number, short: boolean): number {
  for (; short && scale && digits % 10 === 0; scale--) digits /= 10;
  if (digits < 0) bytes[at++] = 0x2d;
  let rest = Math.abs(digits);
  let count = 1;
  for (let power = 10; power <= rest || count <= scale; power *= 10) count++;
  const end = at + count + (scale && 1);
  for (let to = end; to > at; ) {
    const above = Math.floor(rest / 10);
    bytes[--to] = 0x30 + (rest - 10 * above);
    rest = above;
    if (end - to === scale) bytes[--to] = 0x2e;
  }
  return end;
}
