// Mutations that know the structure of what they damage. `random(n)` gives an integer below n.
import { crc32 } from "node:zlib";
import { reseal } from "../conformance/damage.mjs";

const pick = (random, items) => items[random(items.length)];

function varint(value) {
  return value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))];
}

/** The header of a native file of one page, as numbers, and where it ends. */
function headerOf(bytes) {
  const numbers = [];
  let at = 10;
  while (numbers.length < 6 + 2 * (numbers[5] ?? 0)) {
    let value = 0;
    for (let scale = 1, byte = 128; byte > 127; scale *= 128) {
      byte = bytes[at++];
      value += (byte & 127) * scale;
    }
    numbers.push(value);
  }
  return { numbers, end: at };
}

/** Alters fields that the dump has found: entries, heads, arcs, codes, counts. The lengths and checksums stay right. */
export function mutateNative(random, { bytes: sound, fields }) {
  const bytes = [...sound];
  const near = () =>
    Math.min(bytes.length - 5, Math.max(10, pick(random, fields).at + (random(2) ? 0 : random(random(8) ? 4 : 40))));
  for (let hits = 1 + random(3); hits > 0; hits--) {
    const at = near();
    const byte = bytes[at];
    const other = sound[near()];
    bytes[at] =
      pick(random, [
        byte + 1,
        byte - 1,
        byte ^ (1 << random(8)),
        byte ^ (1 << random(8)),
        other,
        other,
        random(256),
        0,
        255,
        128,
      ]) & 255;
  }
  if (sound.length > 4000 || random(3)) return reseal(Uint8Array.from(bytes));

  // A number grows or a field goes, and the header makes room for it and declares generous bounds.
  const { numbers, end } = headerOf(sound);
  const at = Math.max(end, near());
  const inserted = random(3)
    ? varint(pick(random, [2 ** 14, 2 ** 28, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 53, random(999)]))
    : [];
  bytes.splice(at, 1, ...inserted);
  let section = 7;
  for (let stop = end + numbers[7]; stop <= at; stop += numbers[section]) section += 2;
  numbers[section] += inserted.length - 1;
  for (const [field, most] of [
    [1, 65_535],
    [2, 1000],
    [3, 2 ** 21],
  ])
    if (random(2)) numbers[field] = most;
  return reseal(Uint8Array.from([...bytes.slice(0, 10), ...numbers.flatMap(varint), ...bytes.slice(end)]));
}

/** Alters a header field, or flips, drops or adds bits of one part and moves the later parts along. */
export function mutateTriePack(random, sound) {
  const head = Buffer.from(sound.subarray(0, 32));
  const bits = [...sound.subarray(32, -4)].flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1));
  bits.length = head.readUInt32BE(24);
  for (let hits = 1 + random(2); hits > 0; hits--) {
    const at = random(bits.length);
    const [dropped, added] = pick(random, [
      [1, [bits[at] ^ 1]],
      [1, [bits[at] ^ 1]],
      [4, bits.slice(random(at)).slice(0, 4)],
      [8, Array(8).fill(1)],
      [random(9), []],
      [0, Array(8 * random(11)).fill(1)],
    ]);
    const moved = added.length - bits.splice(at, dropped, ...added).length;
    for (const field of [12, 16, 24])
      if (head.readUInt32BE(field) > at) head.writeUInt32BE(Math.max(0, head.readUInt32BE(field) + moved), field);
    if (!random(8)) head[pick(random, [7, 8, 11, 15, 19, 27])] ^= 1 << random(8);
  }
  const bytes = Buffer.alloc(36 + Math.ceil(bits.length / 8));
  head.copy(bytes);
  for (const [at, bit] of bits.entries()) bytes[32 + (at >> 3)] |= bit << (7 - (at & 7));
  bytes.writeUInt32BE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
  return bytes;
}

const TOKENS = [
  ...'[]{},:"\\ \n\r-+.eE0/\0é',
  "\\u",
  "\\ud83d",
  "\\ude00",
  "1e400",
  "0.10",
  "-0",
  "null",
  "tru",
  '"a"',
  "9".repeat(20),
];

/** Drops, repeats, swaps or adds tokens, and now and then a byte. */
export function mutateJson(random, text) {
  const tokens = text.match(/"|\\u?|[\w.]+|./gsu);
  for (let hits = 1 + random(3); hits > 0; hits--)
    tokens.splice(
      random(tokens.length),
      random(3),
      ...Array(random(3)).fill(pick(random, random(2) ? TOKENS : tokens)),
    );
  const bytes = Buffer.from(tokens.join(""));
  if (!random(10)) bytes[random(bytes.length)] = random(256);
  return bytes;
}
