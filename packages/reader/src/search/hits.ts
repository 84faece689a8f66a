// Finds the records that have every word of a query, by distance and then by standing, and stops when it is told to.
//
// The rarest word leads. Its standings come from the least up, a batch at a time, and each other word then strikes out
// those that it lacks. For "new y", the "y" words might give 0, 15, 16, 40, of which the "new" words keep 0 and 16. Only
// postings up to standing 40 matter for that, so most blocks of "new" are passed over.
//
// With typing errors, one pass allows no edit, the next one, and so on. Each edit more costs about ten times as much, and
// is only tried if the hits so far were too few.
import { distancesIn, type Postings, type Spans, Standings } from "./postings.ts";

/** Gives the postings of each word of a query, with at most `edits` edits in each. */
export type SpansWithin = (edits: number) => Spans[];

/** Takes a hit, and says whether it wants another. */
export type TakeHit = (standing: number, distance: number) => boolean;

/** The first batch is enough for a page of hits if the other words keep one in six. Later ones grow, up to a bound. */
const FIRST_BATCH = 64;
const BATCH_GROWTH = 8;
const LARGEST_BATCH = 1 << 18;

/** Hands `take` the hits of a query in their order, with up to `most` edits in each word. */
export function eachHit(postings: Postings, spansWithin: SpansWithin, most: number, take: TakeHit): void {
  // Several words may together be more than `most` edits off. By distance, the last pass keeps those hits here.
  const farther: number[][] = [];
  for (let edits = 0; edits <= most; edits++) {
    const wantsMore = eachCommon(postings, spansWithin(edits), (standing, distance) => {
      if (distance > most && edits === most) {
        farther[distance] ??= [];
        farther[distance].push(standing);
      }
      return distance !== edits || take(standing, distance);
    });
    if (!wantsMore) return;
  }
  farther.every((standings, distance) => standings.every((standing) => take(standing, distance)));
}

/** Hands `take` the standings that all words have, with the sum of their distances. Returns false if it had enough. */
function eachCommon(postings: Postings, words: Spans[], take: TakeHit): boolean {
  if (words.length === 0) {
    for (let standing = 0; standing < postings.records; standing++) if (!take(standing, 0)) return false;
    return true;
  }
  const [rarest, ...others] = words.length > 1 ? byRarity(words) : words;
  const leader = new Standings(postings, rarest);
  if (others.length === 0) {
    for (let standing = leader.next(); standing >= 0; standing = leader.next())
      if (!take(standing, leader.distance)) return false;
    return true;
  }
  for (let size = FIRST_BATCH; ; size = Math.min(size * BATCH_GROWTH, LARGEST_BATCH)) {
    let standings: number[] = [];
    let sums: number[] = [];
    for (let standing = leader.next(); standing >= 0; standing = standings.length < size ? leader.next() : -1) {
      standings.push(standing);
      sums.push(leader.distance);
    }
    const isLast = standings.length < size;
    for (let word = 0; word < others.length && standings.length > 0; word++) {
      const distances = distancesIn(postings, others[word], standings);
      standings = standings.filter((_, i) => distances[i] >= 0);
      sums = sums.map((sum, i) => sum + distances[i]).filter((_, i) => distances[i] >= 0);
    }
    if (!standings.every((standing, i) => take(standing, sums[i]))) return false;
    if (isLast) return true;
  }
}

function byRarity(words: Spans[]): Spans[] {
  const countOf = (spans: Spans): number => {
    let count = 0;
    for (const pairs of spans) for (let i = 0; pairs && i < pairs.length; i += 2) count += pairs[i + 1] - pairs[i];
    return count;
  };
  return words
    .map((spans) => ({ spans, count: countOf(spans) }))
    .sort((a, b) => a.count - b.count)
    .map(({ spans }) => spans);
}
