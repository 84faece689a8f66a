// Queries that run at once share their requests. But a request may never end: when a Cloudflare Worker has answered a
// visitor, workerd drops that visitor's fetches and timers, and their promises stay pending for ever. Newer versions
// throw at whoever waits for one. A dictionary outlives visitors, so a query waits for another's request only for a
// while and by a timer of its own, and takes an error that is not ours to mean that the request was dropped.
import { TrpError } from "@trpkit/format";

/** How long a request is shared: longer than nearly every round trip, and short enough for a visitor to sit out. */
export const SHARED_MILLISECONDS = 1000;

/** What another query's request gives, or `undefined` once the time is up. A dropped request takes all that time. */
export function awaitShared<T>(request: Promise<T>, milliseconds = SHARED_MILLISECONDS): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    request.then(
      (result) => {
        clearTimeout(timer);
        resolve(result);
      },
      (error) => {
        if (!(error instanceof TrpError)) return;
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}
