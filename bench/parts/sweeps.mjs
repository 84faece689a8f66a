// Looks for cliffs: places where one more member, item or byte makes a file much larger. Generated data of each shape
// is packed at sizes n and n + 1, on both sides of each limit of the encoder and the format. The largest step is the most
// that the ratio to gzip changes between two such neighbours.
import { gzipSync } from "node:zlib";
import { encode } from "trpkit";
import { seeded } from "../../conformance/samples.mjs";
import { importRelease } from "../../scripts/release.mjs";

/** About how many scalars each document has. */
const CELLS = 40_000;

let random;
const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const object = (count, make, name = (i) => `flag${i}`) => Object.fromEntries(list(count, (i) => [name(i), make(i)]));
const rows = (width, make) => list(Math.max(40, Math.ceil(CELLS / width)), make);
const letters = (length) => list(length, () => "abcdefghijklmnopqrstuvwxyz"[random(26)]).join("");
const flag = () => random(2) > 0;
const flags = (width) => rows(width, () => object(width, flag));
const byKey = (items) => Object.fromEntries(items.map((item, i) => [`key${i}`, item]));
const oneOf = (items) => items[random(items.length)];
const date = (i) => new Date(Date.UTC(2000, 0, 1 + i)).toISOString().slice(0, 10);
const pairs = (...sizes) => sizes.flatMap((size) => [size, size + 1]);

function rising(count) {
  let time = 1.7e12 + random(1e9);
  return list(count, () => (time += random(100)));
}

function withSuffix(length) {
  const suffix = letters(length);
  return new Set(list(5000, () => letters(8) + suffix).sort());
}

/** By title: the sizes, and a function that makes a value of one size. */
const SWEEPS = {
  "records of n flags": [pairs(8, 16, 64, 128, 254, 1024), flags],
  "a dictionary of records of n flags": [pairs(16, 64, 128, 1024), (n) => byKey(flags(n))],
  "n records of 200 flags": [pairs(7, 19, 64, 199), (n) => list(n, () => object(200, flag))],
  "records with 1 in n of 200 flags": [
    pairs(2, 3, 11, 12),
    (n) => rows(200 / n, () => object(200, () => (random(n) ? undefined : true))),
  ],
  "rows of n mixed cells": [
    pairs(4, 24, 64),
    (n) => rows(n, (row) => list(n, (i) => [row, flag(), oneOf(["red", "green"]), random(100) / 4][i % 4])),
  ],
  "lists of n times, among other values": [pairs(3, 7, 16, 19, 128), (n) => rows(n, (i) => (i % 2 ? rising(n) : i))],
  "objects of n numbers by date, among other values": [
    pairs(7, 15, 31, 128, 1024),
    (n) => rows(n, (row) => (row % 2 ? object(n, (i) => 1000 * row + 3 * i + random(4), date) : row)),
  ],
  "records n levels deep": [
    pairs(4, 12, 32),
    (n) => rows(n, () => list(n, flag).reduce((inner, on) => ({ on, inner }), 0)),
  ],
  "flags beside a value n levels deep": [
    pairs(199, 900),
    (n) => ({ flags: flags(20), deep: list(n, flag).reduce((inner) => [inner], 0) }),
  ],
  "texts drawn from n distinct ones": [
    pairs(3, 254, 4000, 20_000),
    (n) => {
      const texts = list(n, () => letters(10));
      return list(2 * CELLS, () => oneOf(texts));
    },
  ],
  "five texts of n bytes, many times": [
    pairs(15, 63, 253),
    (n) => {
      const texts = list(5, () => letters(n));
      return list(CELLS / 4, () => oneOf(texts));
    },
  ],
  "a text of n bytes under two names": [
    pairs(8, 63, 1000),
    (n) => rows(n / 4, () => letters(n)).map((text, id) => ({ id, old: text, new: text })),
  ],
  "texts with a common passage of n bytes": [
    pairs(15, 63, 252, 2048),
    (n) => {
      const passage = letters(n);
      return rows(n / 8, () => letters(8) + passage + letters(8));
    },
  ],
  "keys with a common suffix of n bytes": [pairs(15, 63, 200, 1000), withSuffix],
};

function ratios(make, size, encoders) {
  random = seeded(size);
  const value = make(size);
  const text = value instanceof Set ? [...value].join("\n") : JSON.stringify(value);
  const gzipped = gzipSync(text, { level: 9 }).length;
  return encoders.map((pack) => pack(value).length / gzipped);
}

function largestStep(sizes, ratios) {
  const steps = sizes.map((size, i) => (sizes[i - 1] === size - 1 ? ratios[i] / ratios[i - 1] : 1));
  return Math.max(...steps.map((step) => Math.max(step, 1 / step)));
}

export async function measure() {
  const release = await importRelease();
  const sweeps = Object.entries(SWEEPS).map(([title, [listed, make]]) => {
    const sizes = [...new Set(listed)];
    const results = sizes.map((size) => ratios(make, size, [encode, release.encode]));
    const [now, released] = [0, 1].map((column) => results.map((result) => result[column]));
    return {
      data: title,
      n: `${sizes[0]} to ${sizes.at(-1).toLocaleString("en")}`,
      "worst ÷ gzip -9": Math.max(...now),
      "at n": sizes[now.indexOf(Math.max(...now))],
      "largest step": largestStep(sizes, now),
      "release: worst ÷ gzip -9": Math.max(...released),
    };
  });
  return { sweeps };
}
