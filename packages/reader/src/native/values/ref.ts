import { Context, corrupt, Tag, type Value } from "@trpkit/format";
import { type Members, membersOf, type Ref } from "../../store.ts";
import { Column } from "./column.ts";
import type { Decoder, Shape } from "./decoder.ts";
import { PackedDictionary } from "./packed-dictionary.ts";

/** A value in a native file. */
export class NativeRef implements Ref {
  readonly kind: Ref["kind"];
  readonly length: number = 0;
  /** Set if the value is stored as a trie. */
  readonly dictionary: PackedDictionary | undefined;
  readonly column: Column | undefined;
  private readonly decoder: Decoder;
  private readonly tag: Tag;
  private readonly argument: number;
  private readonly context: number;
  private readonly depth: number;
  private readonly declared: number;
  readonly shape: Shape | undefined;
  /** Where the value goes on after its code, and where its items start. */
  private readonly at: number;
  private readonly items: number;
  /** The item after the one that was asked for last, and where that one is: items are mostly read in order. */
  private following = -1;
  private previous = 0;

  /** Takes the value at the decoder's position, which lies inside `depth` containers. */
  constructor(decoder: Decoder, context: number, depth: number) {
    const tag = decoder.resolve(context);
    this.decoder = decoder;
    this.tag = tag;
    this.kind = tag < Tag.Array ? "scalar" : tag === Tag.Array || tag === Tag.Column ? "array" : "object";
    this.argument = decoder.argument;
    this.context = decoder.context;
    this.depth = depth;
    this.declared = depth ? decoder.declared : decoder.header.unpackedBytes;
    this.at = decoder.at;
    if (tag >= Tag.Array && depth >= decoder.header.depth) corrupt("nesting", decoder.at);
    if (tag === Tag.Array) this.length = decoder.count(tag);
    if (this.length > decoder.end - decoder.at) corrupt("count", decoder.at);
    this.shape = tag === Tag.Object ? decoder.shape() : undefined;
    this.dictionary = tag === Tag.Dictionary ? new PackedDictionary(decoder, this.context, depth + 1) : undefined;
    this.column = tag === Tag.Column ? new Column(decoder, this.context, depth + 1) : undefined;
    if (this.column) this.length = this.column.count;
    this.items = decoder.at;
  }

  value(within?: boolean): Value {
    this.unpackedBound(within);
    return this.decoder.body(this.tag, this.context, this.depth);
  }

  /** Also leaves the decoder ready to decode the value. */
  unpackedBound(within?: boolean): number {
    const { decoder } = this;
    decoder.at = this.at;
    decoder.argument = this.argument;
    decoder.begin(within);
    decoder.need(this.declared);
    return this.declared || decoder.undeclared;
  }

  numeral(): string | undefined {
    if (this.tag !== Tag.Decimal && this.tag !== Tag.Numeral) return undefined;
    return this.decoder.numeralOf(() => this.value());
  }

  item(index: number): Ref {
    const { decoder, shape } = this;
    if (this.column) return this.column.item(index);
    const context = shape ? Context.Field : this.context;
    const fields = shape?.fields ?? 0;
    const depth = this.depth + 1;
    if (index === this.following) {
      decoder.at = this.previous;
      decoder.skip(decoder.contextOf(context, fields, index - 1), depth);
    } else {
      decoder.at = this.items;
      decoder.seek(shape?.names.length ?? this.length, index, context, fields, depth);
    }
    this.following = index + 1;
    this.previous = decoder.at;
    return new NativeRef(decoder, decoder.contextOf(context, fields, index), depth);
  }

  member(name: string): Ref | undefined {
    const index = this.dictionary?.find(name, true) ?? this.shape?.names.indexOf(name) ?? -1;
    return index < 0 ? undefined : (this.dictionary?.refAt(index) ?? this.item(index));
  }

  *entries(): Iterable<[string | Uint8Array, Ref]> {
    if (this.dictionary) yield* this.dictionary.entries(this.depth > 0 || this.decoder.header.keyCodec === "text");
    else for (const [index, name] of (this.shape as Shape).names.entries()) yield [name, this.item(index)];
  }

  members(): Members {
    return this.dictionary ?? membersOf((this.shape as Shape).names, (index) => this.item(index), this.at);
  }
}
