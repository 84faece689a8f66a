// What the page and its worker say to each other. Each open file has a worker that packs it, holds it and answers
// questions about it, so no file and no query can make the page stall.
import type { KeyCodecName, Path } from "@trpkit/format";
import type { Settings } from "./settings.ts";

/** Where a file comes from. */
export type FileOrigin = { kind: "sample" } | { kind: "file"; file: File } | { kind: "url"; url: string };

/** A way into the document that counts children: `[2, 0]` is the first child of the root's third. The root is `[]`. */
export type Position = readonly number[];

export type RowKind = "object" | "array" | "string" | "number" | "boolean" | "null" | "bytes" | "word";

/** One line of the tree. A long name or value is cut short. */
export interface Row {
  name: string | number;
  kind: RowKind;
  /** The number of members or items. */
  count: number;
  preview: string;
}

/** What the page shows of a file as a whole. */
export interface Summary {
  name: string;
  root: Row;
  format: "native" | "triepack";
  keyCodec: KeyCodecName;
  isWeighted: boolean;
  /** The fields of its search index, if it has one. */
  searchFields?: string[];
  packedBytes: number;
  sections: { name: string; bytes: number }[];
  /** The packed file, unless it is read by ranges. */
  packed?: Blob;
  /** If the root is an array: the kind of its first item, and that item's fields that could be keys. */
  firstItem?: { kind: RowKind; fields: string[] };
  /** Set if the page did the packing. */
  input?: { bytes: number; milliseconds: number };
}

/** An open file, and how it came about. */
export interface Opened {
  summary: Summary;
  source: FileOrigin;
  settings: Settings;
}

/** A value, and the way to it. */
export interface Detail {
  /** The root and each value from there down to this one. Names are in full. */
  trail: Omit<Row, "preview">[];
  /** A string as it is, and anything else as indented JSON. */
  text: string;
  isCut: boolean;
  /** Why there is no text. */
  problem?: string;
}

export interface Search {
  text: string;
  /** All but `words` look at keys. That one asks the search index for records. */
  mode: "prefix" | "whole" | "pattern" | "regex" | "words";
  fold: boolean;
  /** The most typing errors. */
  distance: number;
  limit: number;
}

export interface Hit extends Row {
  position: Position;
  weight?: number;
  distance?: number;
}

export interface Found {
  hits: Hit[];
  /** The call that gave the hits, such as `complete("te", { limit: 10 })`. */
  call: string;
  milliseconds: number;
  /** Whether a higher limit may give more. */
  hasMore: boolean;
  /** Whether there may be objects below the searched one. */
  mayNest?: boolean;
  /** How many objects a nested search has looked at. */
  objects?: number;
}

/** A node of the trie's picture. A run of steps without a branch is one node. */
export interface TrieNode {
  label: string;
  /** All labels from the root down to here. */
  prefix: string;
  isKey: boolean;
  /** The number of keys that start with `prefix`. */
  count: number;
  children: TrieNode[];
  /** The number of branches that were left out. */
  omitted: number;
}

/** What the page may ask. `open` comes first. */
export interface Questions {
  open(source: FileOrigin, settings: Settings): Promise<Summary>;
  /** The sizes after gzip, which take a while. */
  gzipSizes(): Promise<{ input?: number; packed?: number }>;
  /** The children of a container from `start` up to `end`, or to its last. */
  rows(parent: Position, start: number, end: number): Promise<Row[]>;
  /** A value, in about `room` characters at most. */
  detail(position: Position, room: number): Promise<Detail>;
  /** The position of a path such as `a.b[0]`. */
  locate(path: string): Promise<Position>;
  /** The child of a container whose name or number starts with what was typed, or -1. */
  seek(parent: Position, typed: string): Promise<number>;
  search(object: Position, search: Search): Promise<Found>;
  /** Searches all objects below one. Asked again with a higher limit, it goes on where it stopped. */
  searchNested(object: Position, search: Search): Promise<Found>;
  /** The trie below a prefix, if keys start with it and are of a kind that has prefixes. */
  trie(object: Position, prefix: string): Promise<TrieNode | undefined>;
}

export interface Request {
  id: number;
  question: keyof Questions;
  args: unknown[];
}

/** What has come so far of a file that is read by ranges. */
export interface Transfer {
  bytes: number;
  requests: number;
  /** The error of the first page that did not match its checksum. */
  damage?: string;
}

/** What the worker says unasked. */
export type News =
  | { type: "packing" }
  | { type: "progress"; fraction: number }
  | { type: "warning"; message: string }
  | ({ type: "fetched" } & Transfer);

export type Reply = { type: "answer"; id: number; answer: unknown } | { type: "failure"; id: number; message: string };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The names along a trail, which are the path to its last value. */
export function pathOf(trail: Detail["trail"]): Path {
  return trail.slice(1).map(({ name }) => name);
}
