// A pattern can be at several places at once: after "ab", the pattern "*ab*c" is both before its "a" and before its
// "c". Following the set of places, and never backing up, takes time linear in a key's length. Each set is made once, with
// the steps from it, so that a character mostly costs one lookup. This is the subset construction, done lazily.

/** A set of places in a pattern. Equal sets are one object, so that a walk can tell when it meets a state again. */
export interface Subset {
  readonly places: readonly number[];
  /** The steps that have been taken from it, by code point. Null where no place is left. */
  readonly steps: Map<number, Subset | null>;
}

/** Some patterns have exponentially many sets. Past this many places and steps, a few megabytes, all are forgotten. */
const MOST_KEPT = 1 << 16;

/** The name under which a set is known. Most sets have one place, whose number spares making a string. */
function nameOf(places: readonly number[]): number | string {
  return places.length === 1 ? places[0] : places.join();
}

/** The states and steps of a pattern, where `follow` gives the places that come after a code point, in a fixed order. */
export function subsets(
  first: readonly number[],
  follow: (places: readonly number[], point: number) => number[],
): { start: Subset; step(state: Subset, point: number): Subset | undefined } {
  const start: Subset = { places: first, steps: new Map() };
  const known = new Map([[nameOf(first), start]]);
  let kept = 0;
  const learn = (state: Subset, point: number): Subset | null => {
    if (kept > MOST_KEPT) {
      for (const { steps } of [start, ...known.values()]) steps.clear();
      known.clear();
      kept = 0;
    }
    const places = follow(state.places, point);
    const name = nameOf(places);
    if (places.length > 0 && !known.has(name)) {
      known.set(name, { places, steps: new Map() });
      kept += places.length;
    }
    const next = known.get(name) ?? null;
    state.steps.set(point, next);
    kept++;
    return next;
  };
  return {
    start,
    step(state: Subset, point: number): Subset | undefined {
      const next = state.steps.get(point);
      return (next === undefined ? learn(state, point) : next) ?? undefined;
    },
  };
}
