/** A seeded stream of integers below a bound. */
export function seeded(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

/** Words whose stems take a few sets of endings, as in a real language, so that their trie has every kind of link. */
export function words(stems, seed = 1) {
  const random = seeded(seed);
  const letters = [..."abcdeinorstłż東😀"];
  const endings = Array.from({ length: 4 + (stems >> 3) }, () =>
    Array.from({ length: 1 + random(6) }, () => ["", "s", "ed", "ing", "ness", "ами", "ation", "ly"][random(8)]),
  );
  const all = new Set();
  for (let i = 0; i < stems; i++) {
    const stem = Array.from({ length: 1 + random(random(20) ? 7 : 40) }, () => letters[random(letters.length)]).join(
      "",
    );
    for (const ending of endings[random(1 + random(endings.length))]) all.add(stem + ending);
  }
  return [...all].sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

/** A document with every tag. */
export function records(count) {
  const names = words(count);
  const twice = ["only", "twice", "in one field"];
  return {
    "": [twice, twice, 2n ** 70n, Math.PI, -0, Uint8Array.of(1, 2, 3), "42.53176", -1.25],
    nested: Object.fromEntries(
      names
        .slice(0, 70)
        .reverse()
        .map((name, i) => [name, i % 3 ? i : null]),
    ),
    records: names.map((name, i) => ({
      name,
      kind: ["the first kind", "the second kind"][i % 2],
      size: i % 5,
      on: i % 2 > 0,
    })),
  };
}
