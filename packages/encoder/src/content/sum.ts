// Adds two numbers of the pool exactly, as the decimals that they print as. With doubles, 0.1 + 0.2 would give
// 0.30000000000000004, a count past 2^53 would lose its last digits, and a sum would depend on the order of its terms.
// So each number becomes an integer times a power of ten, and the integers are added: 0.1 + 0.25 = (10 + 25) × 10^-2.
import { fail, MAX_NUMBER_DIGITS, readText, textToBytes } from "@trpkit/format";
import type { Mention } from "./places.ts";
import { Kind, type ValuePool } from "./pool.ts";

/** A number as `digits` × 10^`exponent`. */
interface BigDecimal {
  digits: bigint;
  exponent: number;
}

/** Whether a value of the pool is a number of any kind. */
export function isNumber(pool: ValuePool, id: number): boolean {
  const kind = pool.kinds[id];
  return kind === Kind.Number || kind === Kind.Numeral || kind === Kind.BigInt;
}

/** The id of the sum of two numbers. `key` names what they belong to. */
export function addSum(pool: ValuePool, a: number, b: number, key: () => Mention): number {
  if (pool.kinds[a] === Kind.Number && pool.kinds[b] === Kind.Number) {
    const x = pool.numberOf(a);
    const y = pool.numberOf(b);
    if (Number.isSafeInteger(x) && Number.isSafeInteger(y) && Number.isSafeInteger(x + y)) return pool.addNumber(x + y);
  }
  const texts = [a, b].map((id) =>
    pool.kinds[id] === Kind.Number ? String(pool.numberOf(id)) : readText(pool.bytesOf(id), 0, pool.lengths[id]),
  );
  // NaN and the infinities have no digits.
  if (!texts.every((text) => /\d/.test(text))) return pool.addNumber(Number(texts[0]) + Number(texts[1]));

  const tooLong = (): never =>
    fail("LIMIT", `the sum of the key ${key().words} has more than ${MAX_NUMBER_DIGITS} digits`, key().place);
  const terms = texts.map(decimalOf);
  if (terms.some(({ exponent }) => Math.abs(exponent) > MAX_NUMBER_DIGITS)) tooLong();
  const exponent = Math.min(0, ...terms.map((term) => term.exponent));
  const digits = terms.reduce((sum, term) => sum + term.digits * 10n ** BigInt(term.exponent - exponent), 0n);
  const text = print({ digits, exponent });
  if (text.replace(/\D/g, "").length > MAX_NUMBER_DIGITS) tooLong();

  const double = Number(text);
  const bigInts = [a, b].filter((id) => pool.kinds[id] === Kind.BigInt).length;
  const staysBigInt = bigInts === 2 || (!Number.isSafeInteger(double) && texts.every((each) => /^-?\d+$/.test(each)));
  if (staysBigInt) return pool.addBytes(Kind.BigInt, textToBytes(text), 0, text.length);
  if (print(decimalOf(String(Number.isFinite(double) ? double : 0))) === text) return pool.addNumber(double);
  const numeral = text.includes(".") ? text : `${text}.0`;
  return pool.addBytes(Kind.Numeral, textToBytes(numeral), 0, numeral.length);
}

function decimalOf(text: string): BigDecimal {
  const [mantissa, power = "0"] = text.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** Without an exponent, and without zeros at the end of a fraction. */
function print({ digits, exponent }: BigDecimal): string {
  for (; exponent < 0 && digits % 10n === 0n; exponent++) digits /= 10n;
  if (exponent >= 0) return String(digits * 10n ** BigInt(exponent));
  const text = String(digits < 0 ? -digits : digits).padStart(1 - exponent, "0");
  return `${digits < 0 ? "-" : ""}${text.slice(0, exponent)}.${text.slice(exponent)}`;
}
