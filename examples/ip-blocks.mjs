// From an IPv4 or IPv6 address to its place, out of CIDR blocks, which may lie inside each other. Each key is the bits that
// a block fixes, so the answer is at the longest key that starts the address. Try: node examples/ip-blocks.mjs 192.0.2.200
import { isIPv4 } from "node:net";
import { fileURLToPath } from "node:url";
import { accelerate, Encoder, open } from "trpkit";
import { bytesKeys } from "trpkit/keys";
import { addressBytes } from "./ip-address.mjs";

/** An IPv4 address has these bytes before its own. */
const IPV4_START = addressBytes("0.0.0.0").subarray(0, 12);
const bits = new Uint8Array(1 + 128);
const ipv4Bits = bits.subarray(0, 1 + 32);

/** A byte for the kind of address, and one for each of its bits. The next call overwrites them. */
function bitsOf(address) {
  const bytes = addressBytes(address);
  const from = IPV4_START.every((byte, at) => bytes[at] === byte) ? 12 : 0;
  bits[0] = from ? 4 : 6;
  for (let bit = 8 * from, to = 1; bit < 128; bit++) bits[to++] = (bytes[bit >> 3] >> (7 - (bit & 7))) & 1;
  return from ? ipv4Bits : bits;
}

/** Packs blocks, each as `["192.0.2.0/24", place]`. */
export function packBlocks(blocks) {
  const encoder = new Encoder({ keyCodec: bytesKeys });
  for (const [block, place] of blocks) {
    const [, address, length] = /^(.*)\/(\d+)$/.exec(block) ?? [];
    const all = address && bitsOf(address);
    // A block inside ::ffff:0:0/96 is one of IPv4.
    const fixed = Number(length) - (all === ipv4Bits && !isIPv4(address) ? 96 : 0);
    if (!all || fixed < 0 || fixed >= all.length) throw new RangeError(`${block} is no CIDR block`);
    encoder.add(all.slice(0, 1 + fixed), place);
  }
  return encoder.finish();
}

/** Gives a function from an address to the place of the smallest block that has it, or `null`. */
export function openBlocks(file) {
  const blocks = accelerate(open(file, { keyCodec: bytesKeys }));
  let longest = -1;
  const keep = (_, index) => {
    longest = index;
  };
  return (address) => {
    longest = -1;
    blocks.forEachPrefix(bitsOf(address), 0, keep);
    return blocks.valueAt(longest) ?? null;
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const file = packBlocks([
    ["192.0.2.0/24", { city: "Lyon" }],
    ["192.0.2.128/25", { city: "Villeurbanne" }],
    ["2001:db8::/32", { city: "Osaka" }],
  ]);
  console.log(openBlocks(file)(process.argv[2] ?? "192.0.2.200"));
}
