// From an IPv4 or IPv6 address to its place, out of ranges. Each key is the address where a range or a gap starts, so the
// answer is at the last key that is not after the address. Try: node examples/ip-ranges.mjs 192.0.2.77
import { fileURLToPath } from "node:url";
import { Encoder, open } from "trpkit";
import { bytesKeys } from "trpkit/keys";
import { addressBytes } from "./ip-address.mjs";

/** Packs ranges, each as `[first address, last address, place]`. They come in rising order, those of IPv4 first. */
export function packRanges(ranges) {
  const starts = new Encoder({ keyCodec: bytesKeys });
  let gap;
  for (const [first, last, place] of ranges) {
    const [start, end] = [addressBytes(first), after(addressBytes(last))];
    const order = gap ? Buffer.compare(gap, start) : 0;
    if (order > 0 || Buffer.compare(start, end) >= 0) throw new RangeError(`${first} to ${last} is out of order`);
    if (order < 0) starts.add(gap, null);
    starts.add(start, place);
    gap = end;
  }
  return (gap ? starts.add(gap, null) : starts).finish();
}

/** The next address. After the highest, a longer key stands in for it. */
function after(address) {
  const at = address.findLastIndex((byte) => byte < 0xff);
  return at < 0 ? Uint8Array.of(...address, 0) : address.with(at, address[at] + 1).fill(0, at + 1);
}

/** Gives a function from an address to its place, or `null`. */
export function openRanges(file) {
  const starts = open(file, { keyCodec: bytesKeys });
  return (address) => starts.valueAt(starts.floorIndex(addressBytes(address))) ?? null;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const file = packRanges([
    ["192.0.2.0", "192.0.2.99", { city: "Lyon" }],
    ["2001:db8::", "2001:db8::ffff", { city: "Osaka" }],
  ]);
  console.log(openRanges(file)(process.argv[2] ?? "192.0.2.77"));
}
