// The data of geoip-lite, and the package as the peer of both IP jobs.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { npmPackage } from "../../scripts/npm-package.mjs";
import { random } from "../measure.mjs";

const home = npmPackage("geoip-lite", "1.4.10");
const QUERIES = 100_000;
const NO_LOCATION = 0xffff_ffff;
const LOCATION_BYTES = 88;

export const peerName = "geoip-lite";
export const peerFiles = ["city", "city6", "city-names"].map((name) => join(home, `data/geoip-${name}.dat`));

export async function peer() {
  return { locate: createRequire(import.meta.url)(home).lookup };
}

/** The package also gives the range, and an empty record for a range without a location. */
export function comparable(answer) {
  const { range: _, ...place } = answer ?? {};
  return "metro" in place ? place : null;
}

/** The text of an address of 4 or 16 bytes. */
export function addressText(bytes) {
  return bytes.length === 4 ? bytes.join(".") : bytes.toString("hex").replace(/(.{4})(?!$)/g, "$1:");
}

/** The rows of one kind of address. Each has its first address, its last, a location's number, coordinates and a radius. */
function readRows(addressBytes) {
  const file = readFileSync(peerFiles[addressBytes === 4 ? 0 : 1]);
  const rowBytes = 2 * addressBytes + 16;
  const at = (index) => {
    const [first, last, rest] = [0, 1, 2].map((part) => index * rowBytes + part * addressBytes);
    return [file.subarray(first, last), file.subarray(last, rest), file.subarray(rest, rest + 16)];
  };
  // A few IPv6 rows overlap, and there the package's answer depends on how its search happens to go. Those are left out.
  const apart = [];
  // No row is narrower than 64 bits of IPv6.
  const numberAt = (at) => (addressBytes === 4 ? file.readUInt32BE(at) : file.readBigUInt64BE(at));
  for (let row = 0, reached = -1; row < file.length; row += rowBytes) {
    const last = numberAt(row + addressBytes);
    const next = row + rowBytes < file.length ? numberAt(row + rowBytes) : Infinity;
    if (reached < numberAt(row) && last < next) apart.push(row / rowBytes);
    if (last > reached) reached = last;
  }
  return { count: apart.length, at: (index) => at(apart[index]) };
}

const rowsRead = {};

function rowsOf(addressBytes) {
  rowsRead[addressBytes] ??= readRows(addressBytes);
  return rowsRead[addressBytes];
}

/** Every range that has a location, as the bytes of its first and last address, and its place. */
export function* ranges() {
  const locations = readFileSync(peerFiles[2]);
  const places = new Map();
  const placeOf = (row) => {
    const location = locations.subarray(row.readUInt32BE(0) * LOCATION_BYTES);
    const text = (start, end) => location.toString("utf8", start, end).split("\0")[0];
    return {
      country: text(0, 2),
      region: text(2, 5),
      eu: text(9, 10),
      timezone: text(10, 42),
      city: text(42, LOCATION_BYTES),
      ll: [row.readInt32BE(4) / 10_000, row.readInt32BE(8) / 10_000],
      metro: location.readInt32BE(5),
      area: row.readUInt32BE(12),
    };
  };
  for (const rows of [rowsOf(4), rowsOf(16)])
    for (let index = 0; index < rows.count; index++) {
      const [first, last, row] = rows.at(index);
      if (row.readUInt32BE(0) === NO_LOCATION) continue;
      const id = row.toString("latin1");
      if (!places.has(id)) places.set(id, placeOf(row));
      yield [first, last, places.get(id)];
    }
}

/** Addresses inside ranges that are drawn at random. */
function queriesOf(addressBytes) {
  const rows = rowsOf(addressBytes);
  const queries = [];
  while (queries.length < QUERIES) {
    const [first, last] = rows.at(random(rows.count));
    queries.push(addressText(Buffer.from(first.map((byte, at) => byte + random(last[at] - byte + 1)))));
  }
  return queries;
}

export function operations() {
  return [
    { name: "an IPv4 address", call: "locate", queries: queriesOf(4) },
    { name: "an IPv6 address", call: "locate", queries: queriesOf(16) },
  ];
}
