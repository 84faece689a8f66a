import { fail, type KeyCodec, toHex } from "@trpkit/format";

function bad(what: string, key: unknown): never {
  return fail("BAD_INPUT", `a key must be ${what}, not ${JSON.stringify(String(key).slice(0, 80))}`);
}

/** Keys that are any bytes, such as 128-bit ids. As text they are hex. */
export const bytesKeys: KeyCodec<Uint8Array> = {
  name: "bytes",
  encode: (key) => (key?.[Symbol.toStringTag] === "Uint8Array" ? key : bad("a Uint8Array", key)),
  decode: (bytes) => bytes.slice(),
  parse: (text) =>
    /^[\da-f]*$/i.test(text) && text.length % 2 === 0
      ? Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
      : bad("pairs of hex digits", text),
  print: toHex,
  elementLength: () => 1,
};

const INT_RANGE = "an integer from -2^63 to 2^64 - 1, and a bigint beyond 2^53";

function narrow(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** The nine bytes of an integer key: 1 unless it is negative, then its two halves in two's complement, high byte first. */
function intBytes(isNegative: boolean, high: number, low: number): Uint8Array {
  const bytes = new Uint8Array(9);
  bytes[0] = isNegative ? 0 : 1;
  for (let i = 0; i < 4; i++) {
    bytes[4 - i] = high >> (8 * i);
    bytes[8 - i] = low >> (8 * i);
  }
  return bytes;
}

function halfAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

/** Integer keys from −2^63 to 2^64 − 1, in numeric order. They come back as numbers where those are safe. */
export const intKeys: KeyCodec<number | bigint> = {
  name: "int",
  // A number never becomes a bigint, which would take longer than the lookup.
  encode(key) {
    if (typeof key !== "bigint")
      return Number.isSafeInteger(key) ? intBytes(key < 0, Math.floor(key / 2 ** 32), key | 0) : bad(INT_RANGE, key);
    if (key < -(2n ** 63n) || key >= 2n ** 64n) bad(INT_RANGE, key);
    return intBytes(key < 0, Number(key >> 32n), Number(key & 0xffff_ffffn));
  },
  decode(bytes) {
    if (bytes.length !== 9) fail("CORRUPT", `damaged file: an int key has ${bytes.length} bytes`);
    const high = bytes[0] ? halfAt(bytes, 1) : halfAt(bytes, 1) | 0;
    const low = halfAt(bytes, 5);
    const integer = high * 2 ** 32 + low;
    return Number.isSafeInteger(integer) ? integer : (BigInt(high) << 32n) + BigInt(low);
  },
  parse: (text) => (/^-?\d{1,20}$/.test(text) ? narrow(BigInt(text)) : bad(INT_RANGE, text)),
  print: (bytes) => String(intKeys.decode(bytes)),
};

/** An element from this up takes a first byte that counts the bytes after it. */
const LONG_ELEMENT = 248;

/** Keys that are arrays of integers from 0 up, such as n-grams. A prefix is a shorter array. As text they are `1,2,3`. */
export const sequenceKeys: KeyCodec<readonly number[]> = {
  name: "sequence",
  encode(key) {
    const bytes: number[] = [];
    for (let element of Array.isArray(key) ? key : [-1]) {
      if (!Number.isSafeInteger(element) || element < 0) bad("an array of integers from 0 up", key);
      if (element < LONG_ELEMENT) bytes.push(element);
      else {
        const digits: number[] = [];
        for (; element > 0; element = Math.floor(element / 256)) digits.unshift(element % 256);
        bytes.push(LONG_ELEMENT + digits.length, ...digits);
      }
    }
    return Uint8Array.from(bytes);
  },
  decode(bytes) {
    const key: number[] = [];
    for (let at = 0; at < bytes.length; ) {
      const first = bytes[at++];
      let element = first < LONG_ELEMENT ? first : 0;
      for (let i = LONG_ELEMENT; i < first; i++) element = element * 256 + bytes[at++];
      key.push(element);
    }
    return key;
  },
  parse: (text) =>
    (text ? text.split(",") : []).map((part) =>
      /^ *\d+ *$/.test(part) ? Number(part) : bad("integers such as 1,2,3", text),
    ),
  print: (bytes) => sequenceKeys.decode(bytes).join(),
  elementLength: (byte) => 1 + Math.max(0, byte - LONG_ELEMENT),
};
