// Chooses and runs the query that a search stands for.
import { regex } from "../../../packages/trpkit/src/regex.ts";
import { literal } from "../literal.ts";
import type { Search } from "../protocol.ts";
import type { BrowsedFile, Keys, Match } from "./item.ts";

/** The best matches, and the call that gives them as a user would write it. */
export interface Result {
  matches: Match[];
  call: string;
}

export function search(keys: Keys, query: Search): Result {
  return keys.codec ? searchCoded(keys, query) : searchText(keys, query);
}

/** Finds records by their words, through the file's search index. */
export async function searchRecords(file: BrowsedFile, { text, limit, distance }: Search): Promise<Result> {
  const options = { distance: typosIn(text, distance) || undefined, limit };
  return {
    matches: await file.findRecords(text, options),
    call: `search(file, ${literal(text)}, ${literal(options)})`,
  };
}

/** With as many errors as characters, anything would match. */
function typosIn(text: string, wanted: number): number {
  return Math.max(0, Math.min(wanted, [...text].length - 1));
}

function searchText({ queries }: Keys, { text, mode, limit, ...wanted }: Search): Result {
  const fold = wanted.fold || undefined;
  const distance = typosIn(text, wanted.distance);
  if (!text) return result("complete", [text, { limit }], queries.complete(text, { limit }), limit);
  if (mode === "pattern")
    return result("match", fold ? [text, { fold }] : [text], queries.match(text, { fold }), limit);
  if (mode === "regex") {
    const expression = new RegExp(text, fold ? "iu" : "u");
    return { matches: take(queries.select(regex(expression)), limit), call: `select(regex(${expression}))` };
  }
  const equal = fold ? result("lookup", [text], queries.lookup(text), limit) : exactly(queries.indexOf(text), text);
  const options = { distance, partial: mode === "prefix" || undefined, fold, limit };
  const withTypos = (): Result => ({
    matches: queries.fuzzy(text, options).map(({ value, distance }) => ({ rank: value, distance })),
    call: callText("fuzzy", [text, options]),
  });
  if (mode === "whole") return distance > 0 ? joined(equal, withTypos(), limit) : equal;
  const starts = result("complete", [text, { fold, limit }], queries.complete(text, { fold, limit }), limit);
  // Allowing for errors reads much more of the trie, which over a URL means more requests. A full page needs none.
  return joined(equal, distance > 0 && starts.matches.length < limit ? withTypos() : starts, limit);
}

/** The keys that equal the text come first: by weight or by key order, longer ones could fill the page without them. */
function joined(equal: Result, others: Result, limit: number): Result {
  if (equal.matches.every(({ rank }, index) => others.matches[index]?.rank === rank)) return others;
  const rest = others.matches.filter(({ rank }) => !equal.matches.some((match) => match.rank === rank));
  return { matches: [...equal.matches, ...rest].slice(0, limit), call: `${equal.call}, then ${others.call}` };
}

/** Keys that are not text have one sensible query each: by prefix, from a number on, or by the exact key. */
function searchCoded(keys: Keys, { text, limit }: Search): Result {
  const { queries, codec } = keys;
  if (!text) return result("entries", [{ limit }], queries.entries({ limit }), limit);
  const key = keys.parse(text);
  if (codec?.unordered) return exactly(keys.rankOf(text), key);
  if (codec?.elementLength) return result("complete", [key, { limit }], queries.complete(key, { limit }), limit);
  return result("entries", [{ from: key, limit }], queries.entries({ from: key, limit }), limit);
}

function exactly(rank: number, key: unknown): Result {
  return { matches: rank < 0 ? [] : [{ rank }], call: callText("get", [key]) };
}

function result(method: string, args: unknown[], entries: Iterable<[unknown, number]>, limit: number): Result {
  return { matches: take(entries, limit), call: callText(method, args) };
}

function callText(method: string, args: unknown[]): string {
  return `${method}(${args.map(literal).join(", ")})`;
}

function take(entries: Iterable<[unknown, number]>, limit: number): Match[] {
  const matches: Match[] = [];
  for (const [, rank] of entries) if (matches.push({ rank }) === limit) break;
  return matches;
}
