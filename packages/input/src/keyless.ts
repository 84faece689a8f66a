import { type ErrorPlace, fail } from "@trpkit/format";
import { Occurrences } from "./occurrences.ts";
import type { InputOptions } from "./options.ts";
import { counted } from "./wording.ts";

/** The rows or records that have no key. Each is an error, unless the option `skipKeyless` leaves them out. */
export class Keyless {
  private readonly noun: "row" | "record";
  private readonly options: InputOptions;
  private readonly skipped = new Occurrences();
  private first: { message: string; place: ErrorPlace } | undefined;

  constructor(noun: "row" | "record", options: InputOptions) {
    this.noun = noun;
    this.options = options;
  }

  /** Refuses one, with a message that says what it lacks, or counts it. */
  meet(message: string, place: ErrorPlace): void {
    if (!this.options.skipKeyless)
      fail("BAD_INPUT", `${message}; to leave out such ${this.noun}s, use --skip-keyless`, place);
    this.first ??= { message, place };
    this.skipped.add(place.line ?? 0);
  }

  /** Warns of those that were left out. If no key was `kept` beside them, the wrong field was most likely named. */
  report(kept: number): void {
    if (!this.first) return;
    if (kept === 0) fail("BAD_INPUT", `not one ${this.noun} has a key: ${this.first.message}`, this.first.place);
    const { count, firstLine } = this.skipped;
    this.options.onWarning?.(`left out ${counted(count, this.noun)} without a key, the first on line ${firstLine}`);
  }
}
