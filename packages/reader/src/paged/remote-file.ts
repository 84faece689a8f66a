import type { Dictionary } from "../dictionary.ts";
import type { Source } from "../native/source.ts";
import type { Store } from "../store.ts";
import type { RunQuery } from "./remote-pages.ts";
import { scoutOf } from "./scout.ts";

/** Gives the dictionary to ask in place of one: the same when the answer counts, and its scout when looking ahead. */
export type StandIn = <K, V>(dictionary: Dictionary<K, V>) => Dictionary<K, V>;

/** An open file in asynchronous storage. Its store and source can be read only inside `run` and `gather`. */
export class RemoteFile {
  readonly store: Store;
  readonly source: Source;
  readonly run: RunQuery;

  constructor(store: Store, source: Source, run: RunQuery) {
    this.store = store;
    this.source = source;
    this.run = run;
  }

  /** `run` for a query that asks dictionaries of this file. The pages that those need are fetched together. */
  readonly gather = <T>(query: (standIn: StandIn) => T): Promise<T> =>
    this.run(
      () => query((dictionary) => dictionary),
      (hasEnough) => query((dictionary) => scoutOf(dictionary, hasEnough)),
    );
}
