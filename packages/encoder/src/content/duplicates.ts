// What a key gets when it comes again with another value: the option `onDuplicate`, at the top level and below it.
import { fail } from "@trpkit/format";
import type { Choices } from "../options.ts";
import type { Mention } from "./places.ts";
import type { ValuePool } from "./pool.ts";
import { addSum, isNumber } from "./sum.ts";

/** Settles repeated keys by one rule, and counts the values that this loses. */
export class Duplicates {
  readonly rule: Choices["onDuplicate"];
  private readonly pool: ValuePool;
  private overwritten = 0;
  private firstOverwritten = "";

  constructor(pool: ValuePool, rule: Choices["onDuplicate"]) {
    this.pool = pool;
    this.rule = rule;
  }

  /** The value of a key that had `earlier` and now comes with `later`. `collect` and `heaviest` count as `last` here. */
  settle(earlier: number, later: number, key: () => Mention): number {
    const { pool, rule } = this;
    if (rule === "error") fail("DUPLICATE_KEY", `the key ${key().words} occurs more than once`, key().place);
    if (rule === "first") return earlier;
    if (rule === "sum") {
      if (isNumber(pool, earlier) && isNumber(pool, later)) return addSum(pool, earlier, later, key);
      fail("BAD_INPUT", `the key ${key().words} is repeated, but only numbers can be summed`, key().place);
    }
    if (earlier !== later && this.overwritten++ === 0) this.firstOverwritten = key().words;
    return later;
  }

  /** Tells of the values that were overwritten since the last time. */
  report(onWarning: ((message: string) => void) | undefined): void {
    if (this.overwritten === 0) return;
    const more = this.overwritten > 1 ? `, and so for ${this.overwritten - 1} more` : "";
    const advice = "to keep them all, use --on-duplicate collect (the option onDuplicate)";
    onWarning?.(
      `the key ${this.firstOverwritten} is repeated with another value: the last one is kept${more}; ${advice}`,
    );
    this.overwritten = 0;
  }
}
