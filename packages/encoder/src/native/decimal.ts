import { Style } from "@trpkit/format";
import { Kind, type ValuePool } from "../content/pool.ts";

/** Up to 15 digits go through a double and back unchanged. */
const MOST_DIGITS = 15;

/** A value that is `digits` divided by 10 to the power of `scale`. */
export interface Decimal {
  digits: number;
  scale: number;
  style: Style;
}

/** The decimal form of a number, or of a numeral or a string that spells one, if it gives the value back exactly. */
export function decimalOf(pool: ValuePool, id: number): Decimal | undefined {
  const kind = pool.kinds[id];
  if (kind === Kind.Number) {
    const value = pool.numberOf(id);
    if (Object.is(value, -0)) return undefined;
    for (let scale = 0, power = 1; scale <= MOST_DIGITS && Math.abs(value * power) < 1e15; scale++, power *= 10) {
      const digits = Math.round(value * power);
      if (digits / power === value) return { digits, scale, style: Style.Number };
    }
    return undefined;
  }
  if (kind !== Kind.Numeral && (kind !== Kind.String || pool.lengths[id] < 5)) return undefined;
  const { bytes } = pool;
  const end = pool.starts[id] + pool.lengths[id];
  const negative = bytes[pool.starts[id]] === 0x2d;
  const start = pool.starts[id] + (negative ? 1 : 0);
  if (end - start > MOST_DIGITS || (bytes[start] === 0x30 && bytes[start + 1] !== 0x2e)) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x30 && bytes[at] <= 0x39) digits = digits * 10 + bytes[at] - 0x30;
    else if (bytes[at] === 0x2e && scale === 0 && at > start && at < end - 1) scale = end - at - 1;
    else return undefined;
  }
  if (negative && digits === 0) return undefined;
  return { digits: negative ? -digits : digits, scale, style: kind === Kind.String ? Style.Text : Style.Numeral };
}
