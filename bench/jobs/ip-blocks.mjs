import { addressText, operations, ranges } from "./geoip.mjs";

export { comparable, peer, peerFiles, peerName } from "./geoip.mjs";

/** The package made each of its ranges from one CIDR block, whose length is the bits that its two ends share. */
function* blocks() {
  for (const [first, last, place] of ranges()) {
    const at = first.findIndex((byte, index) => byte !== last[index]);
    const length = at < 0 ? 8 * first.length : 8 * at + Math.clz32(first[at] ^ last[at]) - 24;
    yield [`${addressText(first)}/${length}`, place];
  }
}

export async function prepare() {
  const { packBlocks } = await import("../../examples/ip-blocks.mjs");
  return { file: packBlocks(blocks()), operations: operations() };
}

export async function ours(file) {
  return { locate: (await import("../../examples/ip-blocks.mjs")).openBlocks(file) };
}
