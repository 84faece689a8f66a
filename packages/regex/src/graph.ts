// Turns an expression into a graph of places (Thompson's construction). For /^ab?c/:
//
//   check ^ → read a → fork → read b → read c → match
//                        └───────────────↗
import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { fail } from "@trpkit/format";
import { type Folding, SetFolder } from "@trpkit/query";
import { type CharacterTest, type GroupFlags, mayHoldStrings, testOf } from "./character-test.ts";
import { Side } from "./sides.ts";

/** A place in the expression. It reads a character, or checks a position, or does neither and only forks. */
interface GraphNode {
  reads?(point: number): boolean;
  holds?(before: Side, after: Side): boolean;
  next: number[];
}

/** The place at which the expression has matched. */
export const MATCH = 0;

/** The most parts of an expression, with counted repeats written out. A character may cost a step for each. */
const MOST_PARTS = 20_000;

/** The places of an expression. They are made from the last to the first, so each knows where it leads. */
export class PlaceGraph {
  readonly places: GraphNode[] = [{ next: [] }];
  readonly first: number;
  /** Whether some check looks at the characters beside it. Without one, fewer states are different. */
  needsSides = false;
  private readonly regExp: RegExp;
  private readonly mode: "u" | "v";
  private readonly sets: SetFolder;
  /** The test of each character and class, which all its repeats share. */
  private readonly tests = new Map<AST.Node, CharacterTest>();
  private parts = 0;

  constructor(regExp: RegExp, folding: Folding | undefined) {
    this.sets = new SetFolder(folding);
    this.regExp = regExp;
    this.mode = regExp.flags.includes("v") ? "v" : "u";
    try {
      const options = { unicode: this.mode === "u", unicodeSets: this.mode === "v" };
      const pattern = new RegExpParser().parsePattern(regExp.source, 0, regExp.source.length, options);
      this.first = this.either(pattern.alternatives, MATCH, regExp);
    } catch (error) {
      if (error instanceof SyntaxError) fail("BAD_INPUT", error.message);
      if (error instanceof RangeError) fail("LIMIT", "the regular expression is nested too deeply");
      throw error;
    }
  }

  /** The places that read a character or match, and that some places lead to at a position between two sides. */
  reach(from: readonly number[], before: Side, after: Side): number[] {
    const seen = new Set(from);
    const found: number[] = [];
    for (const index of seen) {
      const { reads, holds, next } = this.places[index];
      if (reads || index === MATCH) found.push(index);
      else if (!holds || holds(before, after)) for (const other of next) seen.add(other);
    }
    return found;
  }

  private spend(): void {
    if (++this.parts > MOST_PARTS) fail("LIMIT", `${this.regExp} expands to more than ${MOST_PARTS} parts`);
  }

  private add(place: GraphNode): number {
    return this.places.push(place) - 1;
  }

  private either(alternatives: AST.Alternative[], next: number, flags: GroupFlags): number {
    const firsts = alternatives.map(({ elements }) =>
      elements.reduceRight((after, element) => this.element(element, after, flags), next),
    );
    return firsts.length === 1 ? firsts[0] : this.add({ next: firsts });
  }

  private element(node: AST.Element, next: number, flags: GroupFlags): number {
    this.spend();
    switch (node.type) {
      case "Group":
        return this.either(node.alternatives, next, modified(flags, node.modifiers));
      case "CapturingGroup":
        return this.either(node.alternatives, next, flags);
      case "Quantifier":
        return this.repeat(node, next, flags);
      case "Assertion":
        return this.add({ holds: this.check(node, flags), next: [next] });
      case "Backreference":
        return this.refuse("backreference", node);
      default:
        return this.character(node, next, flags);
    }
  }

  private repeat({ element, min, max }: AST.Quantifier, next: number, flags: GroupFlags): number {
    // What is repeated no times is still refused if it cannot run.
    if (max === 0) this.element(element, next, flags);
    let first = next;
    if (max === Infinity) {
      first = this.add({ next: [next] });
      this.places[first].next.push(this.element(element, first, flags));
    } else for (let i = min; i < max; i++) first = this.add({ next: [this.element(element, first, flags), next] });
    for (let i = 0; i < min; i++) first = this.element(element, first, flags);
    return first;
  }

  private check(node: AST.Assertion, { multiline, ignoreCase }: GroupFlags): GraphNode["holds"] {
    const endsLine = (side: Side): boolean => side === Side.Edge || (multiline && side === Side.LineBreak);
    const isWord = (side: Side): boolean => side === Side.Word || (ignoreCase && side === Side.CaselessWord);
    this.needsSides ||= multiline || node.kind === "word";
    if (node.kind === "start") return (before) => endsLine(before);
    if (node.kind === "end") return (_, after) => endsLine(after);
    if (node.kind === "word") return (before, after) => (isWord(before) !== isWord(after)) !== node.negate;
    return this.refuse(node.kind, node);
  }

  private character(node: AST.Node, next: number, flags: GroupFlags): number {
    if (this.mode === "v" && !this.tests.has(node) && mayHoldStrings(node)) this.refuse("class of strings", node);
    const test = this.tests.get(node) ?? testOf(node, this.mode, flags, this.sets);
    this.tests.set(node, test);
    const runs = test.runs.map((run) =>
      run.reduceRight((after, own) => {
        this.spend();
        return this.add({ reads: (point) => own.has(point), next: [after] });
      }, next),
    );
    const one = this.add({ reads: test.reads, next: [next] });
    return runs.length > 0 ? this.add({ next: [one, ...runs] }) : one;
  }

  private refuse(what: string, { raw, start }: AST.Node): never {
    return fail("BAD_INPUT", `the ${what} ${raw} at character ${start} of ${this.regExp} cannot run over a trie`);
  }
}

/** The flags inside a group such as `(?i-s:…)`. */
function modified(flags: GroupFlags, modifiers: AST.Modifiers | null): GroupFlags {
  const flag = (name: keyof GroupFlags): boolean =>
    (flags[name] || !!modifiers?.add[name]) && !modifiers?.remove?.[name];
  return { ignoreCase: flag("ignoreCase"), multiline: flag("multiline"), dotAll: flag("dotAll") };
}
