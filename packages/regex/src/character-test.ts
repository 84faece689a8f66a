// Whether one character fits a class such as \p{L} or [^a-z] is asked of the runtime, so it means just what it does there.
// With folding, a class also takes what the characters that it lists fold to: [é] takes e. Under the v flag a class may be
// made of others, as in [[a-z]--[é]]. Each innermost part is then folded on its own, and their answers are combined.
import type { AST } from "@eslint-community/regexpp";
import { checkLeftOut, type FoldedSet, type PointRange, type SetFolder } from "@trpkit/query";

type Reads = (point: number) => boolean;

/** What a character or a class takes: one code point, or with folding a run of others, such as ss for ß. */
export interface CharacterTest {
  reads: Reads;
  runs: FoldedSet["runs"];
}

const CAPITAL_A = 0x41;
const SMALL_A = 0x61;

/** The flags that a group can change. */
export type GroupFlags = Pick<RegExp, "ignoreCase" | "multiline" | "dotAll">;

/** The test for a character or a class. With a folding, it also takes what the characters that it lists fold to. */
export function testOf(
  node: AST.Node,
  mode: "u" | "v",
  { ignoreCase, dotAll }: GroupFlags,
  sets: SetFolder,
): CharacterTest {
  const { folding } = sets;
  // Once keys have lost their case, \p{Lu} would take none of them.
  const isCaseless = ignoreCase || (folding && String(folding.of(CAPITAL_A)) === String(folding.of(SMALL_A)));
  const askRuntime = (source: string, caseless = isCaseless): Reads => {
    const expression = new RegExp(`^${source}$`, mode + (caseless ? "i" : "") + (dotAll ? "s" : ""));
    return (point) => expression.test(String.fromCodePoint(point));
  };
  const unfolded = askRuntime(node.raw);
  if (!folding) return { reads: unfolded, runs: [] };

  // Whether the class as a whole has a member, as it is written.
  const hasMember = askRuntime(node.raw, ignoreCase);
  const taken: FoldedSet[] = [];
  const leftOut: FoldedSet[] = [];
  const readsOf = (part: AST.Node, isLeftOut: boolean): Reads => {
    if (part.type === "ClassIntersection" || part.type === "ClassSubtraction") {
      const subtracts = part.type === "ClassSubtraction";
      const [left, right] = [readsOf(part.left, isLeftOut), readsOf(part.right, isLeftOut !== subtracts)];
      return (point) => left(point) && right(point) !== subtracts;
    }
    const negate = isClass(part) && part.negate;
    const members = membersOf(part);
    if (part.type === "ExpressionCharacterClass" || members.some(isClass)) {
      const inner = members.map((member) => readsOf(member, isLeftOut !== negate));
      return (point) => inner.some((reads) => reads(point)) !== negate;
    }
    const isWhole = part === node;
    const isTaken = isLeftOut === negate;
    // The empty class keeps a member such as ^ from being the first.
    const own = isWhole ? unfolded : askRuntime(`[[]${part.raw}]`);
    const set = sets.fold(members.flatMap(rangesOf), isTaken && !isWhole ? hasMember : undefined);
    (isTaken ? taken : leftOut).push(set);
    return (point) => (set.points.has(point) ? !negate : own(point));
  };
  const reads = readsOf(node, false);
  for (const set of leftOut) checkLeftOut(set, reads);
  return { reads, runs: taken.flatMap(({ runs }) => runs) };
}

function isClass(node: AST.Node): node is AST.CharacterClass | AST.ExpressionCharacterClass {
  return node.type === "CharacterClass" || node.type === "ExpressionCharacterClass";
}

/** What stands between the brackets of a class. Anything else is its own only member. */
function membersOf(node: AST.Node): readonly AST.Node[] {
  if (node.type === "ExpressionCharacterClass") return [node.expression];
  return node.type === "CharacterClass" ? node.elements : [node];
}

/** The characters that a member lists. A property such as \p{L} lists none. */
function rangesOf(member: AST.Node): PointRange[] {
  if (member.type === "Character") return [[member.value, member.value]];
  if (member.type === "CharacterClassRange") return [[member.min.value, member.max.value]];
  if (member.type !== "ClassStringDisjunction") return [];
  return member.alternatives.flatMap(({ elements }) => elements.flatMap(rangesOf));
}

/** Whether a class under the v flag may hold strings. The language refuses to negate just those classes. */
export function mayHoldStrings(node: AST.Node): boolean {
  if (node.type === "Character") return false;
  try {
    new RegExp(`[^${node.raw}]`, "v");
    return false;
  } catch {
    return true;
  }
}
