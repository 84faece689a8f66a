// The worker's entry: it answers the page's questions about one file.
import {
  type Hit,
  messageOf,
  type News,
  type Position,
  type Questions,
  type Reply,
  type Request,
  type Summary,
} from "../protocol.ts";
import { gzipSize } from "./gzip-size.ts";
import type { Item, Keys, Match } from "./item.ts";
import { type Loaded, load } from "./load.ts";
import { Navigator } from "./navigate.ts";
import { mayNest, NestedSearch } from "./nested-search.ts";
import { fullText, kindOf, rowOf } from "./print.ts";
import { search, searchRecords } from "./search.ts";
import { sketchTrie } from "./trie-sketch.ts";

/** What names a record is among its first fields. */
const MOST_FIELDS = 16;

let loaded: Loaded;
let navigator: Navigator;
/** The last nested search, and what it was asked. */
let nested: { asked: string; search: NestedSearch } | undefined;

const send = (message: News | Reply): void => postMessage(message);
const run = <T>(reading: () => T): Promise<T> => loaded.file.run(reading);

function keysAt(position: Position): Keys {
  const { keys } = navigator.itemAt(position);
  if (!keys) throw new Error("only an object has keys");
  return keys;
}

function firstItemOf(root: Item): Summary["firstItem"] {
  if (root.kind !== "array" || root.count === 0) return undefined;
  const [, item] = root.child(0);
  const fields = Array.from({ length: item.keys ? Math.min(item.count, MOST_FIELDS) : 0 }, (_, i) => item.child(i))
    .filter(([, value]) => ["string", "number"].includes(kindOf(value)))
    .map(([name]) => String(name));
  return { kind: kindOf(item), fields };
}

const answers: Questions = {
  async open(source, settings) {
    loaded = await load(source, settings, send);
    const { name, file, packed, input } = loaded;
    navigator = new Navigator(file.root);
    return {
      ...file.facts,
      name,
      packed,
      root: await run(() => rowOf(name, file.root)),
      firstItem: await run(() => firstItemOf(file.root)),
      input: input && { bytes: input.blob.size, milliseconds: input.milliseconds },
    };
  },
  async gzipSizes() {
    const { input, packed } = loaded;
    return { input: input && (await gzipSize(input.blob)), packed: packed && (await gzipSize(packed)) };
  },
  async rows(parent, start, end) {
    const container = await run(() => navigator.itemAt(parent));
    // Each row is a reading of its own, so that over a URL their pages are fetched side by side.
    const length = Math.min(end, container.count) - start;
    return Promise.all(Array.from({ length }, (_, i) => run(() => rowOf(...container.child(start + i)))));
  },
  async detail(position, room) {
    const trail = await run(() =>
      navigator.trail(position).map(([name, item]) => ({ name, kind: kindOf(item), count: item.count })),
    );
    // A value with a damaged part can still be selected, and its other parts looked at.
    const unreadable = (error: unknown) => ({ text: "", isCut: false, problem: messageOf(error) });
    return { trail, ...(await run(() => fullText(navigator.itemAt(position), room)).catch(unreadable)) };
  },
  locate: (path) => run(() => navigator.locate(path)),
  seek: (parent, typed) => run(() => navigator.seek(parent, typed)),
  async search(object, query) {
    const item = await run(() => navigator.itemAt(object));
    const isByWord = query.mode === "words";
    const start = performance.now();
    const { matches, call } = await (isByWord
      ? searchRecords(loaded.file, query)
      : (await run(() => keysAt(object))).gather((keys) => search(keys, query)));
    const milliseconds = performance.now() - start;
    const hitOf = ({ rank, distance }: Match): Hit => {
      const index = item.keys?.indexAt(rank) ?? rank;
      // An index may rank by weights of its own.
      const weight = isByWord ? undefined : item.keys?.weightAt(rank);
      return { ...rowOf(...item.child(index)), position: [...object, index], distance, weight };
    };
    const hits = await Promise.all(matches.map((match) => run(() => hitOf(match))));
    const isMiss = !isByWord && hits.every(({ distance }) => distance);
    return {
      hits,
      call,
      milliseconds,
      hasMore: hits.length === query.limit,
      mayNest: isMiss && (await run(() => mayNest(item))),
    };
  },
  async searchNested(object, query) {
    const { limit, ...rest } = query;
    const asked = JSON.stringify([object, rest]);
    if (nested?.asked !== asked)
      nested = {
        asked,
        search: new NestedSearch(loaded.file, await run(() => navigator.itemAt(object)), object, query),
      };
    return nested.search.upTo(limit).catch((error) => {
      // A walk that has failed cannot go on.
      nested = undefined;
      throw error;
    });
  },
  trie: async (object, prefix) => (await run(() => keysAt(object))).gather((keys) => sketchTrie(keys, prefix)),
};

addEventListener("message", async ({ data: { id, question, args } }: MessageEvent<Request>) => {
  try {
    send({ type: "answer", id, answer: await Reflect.apply(answers[question], answers, args) });
  } catch (error) {
    send({ type: "failure", id, message: messageOf(error) });
  }
});
