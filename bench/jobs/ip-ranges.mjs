import { addressText, operations, ranges } from "./geoip.mjs";

export { comparable, peer, peerFiles, peerName } from "./geoip.mjs";

function* asText() {
  for (const [first, last, place] of ranges()) yield [addressText(first), addressText(last), place];
}

export async function prepare() {
  const { packRanges } = await import("../../examples/ip-ranges.mjs");
  return { file: packRanges(asText()), operations: operations() };
}

export async function ours(file) {
  return { locate: (await import("../../examples/ip-ranges.mjs")).openRanges(file) };
}
