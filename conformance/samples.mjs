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
        .slice(0, 140)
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

/** JSON with long arrays that become columns of every form, style and kind of block. */
export function tables(count, seed = 1) {
  const random = seeded(seed);
  const list = (make) => `[${Array.from({ length: count }, (_, i) => make(i))}]`;
  const record = (i) =>
    JSON.stringify({
      id: 1000 + i,
      kind: ["north", "south", "east"][Math.floor((3 * i) / count)],
      b: i % 3 ? random(2) > 0 : undefined,
      at: [random(9) - 4, random(5000) / 100],
      price: (random(90_000) / 100).toFixed(2),
      latitude: String((4000 + random(900)) / 100),
      parts: Array.from({ length: random(4) }, (_, n) => ({ n, size: random(16) })),
      seen: i % 5 > 2 ? null : { day: i >> 2 },
    });
  let walk = 1.7e12;
  const step = (i) => {
    walk += i % 9 ? random(50) : random(4e9);
    return walk;
  };
  const outliers = (i) => (i % 7 ? random(60) - 30 : random(1e14));
  return `{"floats":${list(() => (random(40) / 2).toFixed(1))},"outliers":${list(outliers)},"records":${list(record)},"times":${list(step)}}`;
}
