import { printPath } from "../print-path.ts";
import { type Detail, type Found, messageOf, type Opened, type Position, pathOf, type Search } from "../protocol.ts";
import type { Connection } from "./connection.ts";
import { byId } from "./elements.ts";
import { HitList } from "./hit-list.ts";
import { Latest } from "./latest.ts";
import { countText } from "./row-text.ts";
import { packWith } from "./settings-form.ts";
import { showTrie } from "./trie-picture.ts";
import { counted, timeText } from "./units.ts";

/** In the order of the list of modes. */
const MODES: Search["mode"][] = ["prefix", "whole", "pattern", "regex", "words"];
const FIRST_HITS = 10;
/** Each "Show more" gives this many times as many. */
const GROWTH = 5;
/** An object with no more keys than this is a record, which is taken in at a glance and needs no search. */
const RECORD_KEYS = 16;

const CODEC_HINTS: Record<string, string | undefined> = {
  text: "Type a key, or its start",
  bytes: "The start of a key, in hex",
  int: "A number to list from",
  sequence: "The start of a key, such as 1,2",
};

export interface SearchEvents {
  onChoose(position: Position): void;
  onText(): void;
}

/** Searches the keys of one object as the user types, and draws the trie below the text. Or it asks the search index. */
export class SearchBox {
  private readonly box = byId("query", HTMLInputElement);
  private readonly places = byId("place", HTMLSelectElement);
  private readonly mode = byId("mode", HTMLSelectElement);
  private readonly typos = byId("typos", HTMLSelectElement);
  private readonly fold = byId("fold", HTMLInputElement);
  private readonly searches = new Latest();
  private readonly hits: HitList;
  private readonly connection: Connection;
  private readonly opened: Opened;
  private readonly events: SearchEvents;
  /** The object that is searched. */
  private place: Position | undefined;

  constructor(connection: Connection, opened: Opened, text: string, events: SearchEvents) {
    this.connection = connection;
    this.opened = opened;
    this.events = events;
    this.hits = new HitList(this.box, ({ position }) => events.onChoose(position));
    byId("search-form", HTMLFormElement).reset();
    byId("search-form").onsubmit = (event) => event.preventDefault();
    this.box.value = text;
    byId("look-nested").onclick = () => {
      this.box.focus();
      this.search(FIRST_HITS, "searchNested");
    };
    byId("index-keys").onclick = () => packWith("search", "@key");
    this.box.oninput = () => this.setText(this.box.value);
    for (const control of [this.mode, this.typos, this.fold]) control.onchange = () => this.search();
    this.box.placeholder = "";
    this.report("");
    byId("trie").replaceChildren();
  }

  get text(): string {
    return this.box.value;
  }

  /** Offers each object on the way to the selected value, and takes the innermost that is more than a record. */
  offerPlaces(position: Position, trail: Detail["trail"]): void {
    const { searchFields } = this.opened.summary;
    const isIndexed = (depth: number): boolean => depth === 0 && searchFields !== undefined;
    const depths = [...trail.keys()].filter((depth) => trail[depth].kind === "object" || isIndexed(depth));
    const nameAt = (depth: number): string => printPath(pathOf(trail.slice(0, depth + 1))) || "top level";
    this.places.replaceChildren(
      ...depths.map((depth) => new Option(`${nameAt(depth)} (${countText(trail[depth])})`, String(depth))),
    );
    const depth = depths.findLast((depth) => trail[depth].count > RECORD_KEYS || isIndexed(depth)) ?? depths.at(-1);
    this.places.value = String(depth);
    this.places.onchange = () => this.moveTo(position.slice(0, Number(this.places.value)));
    this.box.disabled = depth === undefined;
    for (const id of ["searchable", "search-controls"]) byId(id).hidden = depth === undefined;
    byId("unsearchable").hidden = depth !== undefined;
    this.moveTo(depth === undefined ? undefined : position.slice(0, depth));
  }

  private moveTo(place: Position | undefined): void {
    if (String(place) === String(this.place)) return;
    this.place = place;
    this.offerModes(place?.length === 0);
    this.search();
  }

  /** Only the root can have an index, which is then the first choice. An array has nothing else. */
  private offerModes(isRoot: boolean): void {
    const { searchFields, root, keyCodec } = this.opened.summary;
    const hasIndex = isRoot && searchFields !== undefined;
    const words = byId("words-mode", HTMLOptionElement);
    words.hidden = words.disabled = !hasIndex;
    if (hasIndex) this.mode.value = "words";
    else if (words.selected) this.mode.value = "prefix";
    this.mode.disabled = isRoot && (root.kind === "array" || (keyCodec !== "text" && !hasIndex));
  }

  private setText(text: string): void {
    if (this.box.value !== text) this.box.value = text;
    this.search();
    this.events.onText();
  }

  private search(limit = FIRST_HITS, question: "search" | "searchNested" = "search"): void {
    const { place, text } = this;
    if (!place) return;
    const { summary } = this.opened;
    const keyCodec = place.length === 0 ? summary.keyCodec : "text";
    const mode = MODES[this.mode.selectedIndex];
    const isByWord = mode === "words";
    const isPattern = keyCodec === "text" && (mode === "pattern" || mode === "regex");
    this.box.placeholder = isByWord
      ? `Words of ${summary.searchFields?.join(", ").replace("@key", "the key")}`
      : (CODEC_HINTS[keyCodec] ?? "A whole key, or its hash");
    this.fold.disabled = keyCodec !== "text" || isByWord;
    this.typos.disabled = !isByWord && (keyCodec !== "text" || isPattern);
    for (const id of ["trie-title", "trie"]) byId(id).hidden = isByWord;
    const search = { text, mode, limit, fold: this.fold.checked, distance: Number(this.typos.value) };
    this.searches.run(async () => {
      byId("hits").ariaBusy = "true";
      try {
        if (question === "searchNested") this.report("Looking in nested objects…");
        const found = await this.connection.ask(question, place, search);
        // A nested search that ran out of time first fills the page that it has.
        const nextLimit = found.hits.length < limit ? limit : GROWTH * limit;
        this.hits.show(found.hits);
        this.report(
          outcomeOf(found, isByWord),
          found.call,
          found.hasMore ? () => this.search(nextLimit, question) : undefined,
        );
        if (question === "search" && !isByWord) {
          if (text) this.offerFurther(place, found);
          await this.drawTrie(place, isPattern ? "" : text, found);
        }
      } catch (error) {
        this.hits.show([]);
        byId("trie").replaceChildren();
        this.report(messageOf(error));
      }
      byId("hits").ariaBusy = "false";
    });
  }

  /** Where no key matches without a typing error, the text may be a key further down, or a word inside a key. */
  private offerFurther(place: Position, { hits, mayNest }: Found): void {
    const { input, searchFields, keyCodec, format } = this.opened.summary;
    const mayIndex = input && !searchFields && place.length === 0 && keyCodec === "text" && format === "native";
    byId("look-nested").hidden = !mayNest;
    byId("index-keys").hidden = !mayIndex;
    byId("further").hidden = hits.some(({ distance }) => !distance) || !(mayNest || mayIndex);
  }

  private report(text: string, call = "", showMore?: () => void): void {
    byId("found").textContent = text;
    byId("call").textContent = call;
    byId("further").hidden = true;
    const more = byId("hits-more");
    if (!showMore && document.activeElement === more) this.box.focus();
    more.hidden = !showMore;
    more.onclick = showMore ?? null;
  }

  /** The trie holds keys as they are spelled. If none starts with the text as typed, the best hit's start stands in. */
  private async drawTrie(place: Position, text: string, { hits: [best] }: Found): Promise<void> {
    const startOfBest = best && [...String(best.name)].slice(0, [...text].length).join("");
    const trie =
      (await this.connection.ask("trie", place, text)) ??
      (best && (await this.connection.ask("trie", place, startOfBest)));
    showTrie(trie, (prefix) => {
      this.mode.value = "prefix";
      this.setText(prefix);
    });
  }
}

function outcomeOf({ hits, call, milliseconds, hasMore, objects }: Found, isByWord: boolean): string {
  const noun = isByWord ? "record" : "key";
  const amount = hits.length === 0 ? `No ${noun}` : `${hasMore ? "The first " : ""}${counted(hits.length, noun)}`;
  const time = timeText(milliseconds);
  if (objects !== undefined)
    return `${amount} in ${counted(objects, "nested object")}${hasMore ? " so far" : ""}, in ${time}`;
  const isRanked = hits[0]?.weight !== undefined && /^(complete|fuzzy|lookup)/.test(call);
  return `${amount} in ${time}${isRanked ? ", ranked by weight" : ""}`;
}
