// Every wait of one file's requests, so that each can be cut off: by the user's signal, or by a timer when nothing has
// arrived for too long. Nothing stays behind a wait, neither a timer that keeps Node alive nor a listener on the signal.
//
// Only `aborted` and the `abort` event of a signal are relied on. React Native's have no `reason` or `throwIfAborted`.

/** `setTimeout` fires at once for any longer delay. */
const LONGEST_DELAY = 0x7fff_ffff;

/** One request, or one pause. */
export class Wait {
  /** Whether this is a request that the server has not begun to answer. */
  isUnanswered = false;
  /** The time at which it is cut off. */
  deadline = 0;
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  private readonly reject: (reason: unknown) => void;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(milliseconds: number, reject: (reason: unknown) => void) {
    this.reject = reject;
    this.allow(milliseconds);
    const check = (): void => {
      const left = this.deadline - Date.now();
      if (left <= 0) this.cut(new Error(`nothing came for ${milliseconds} ms`));
      else this.timer = setTimeout(check, Math.min(left, milliseconds));
    };
    if (milliseconds <= LONGEST_DELAY) this.timer = setTimeout(check, milliseconds);
  }

  /** Moves the deadline. The timer is left alone, since in Cloudflare Workers it may belong to another visitor's request. */
  allow(milliseconds: number): void {
    this.deadline = Date.now() + milliseconds;
  }

  cut(reason: unknown): void {
    this.reject(reason);
    this.controller.abort(reason);
  }

  end(): void {
    clearTimeout(this.timer);
  }
}

/** The waits that are under way, oldest first. */
export class Waits {
  private readonly all = new Set<Wait>();
  private readonly signal: AbortSignal | undefined;
  private readonly timeout: number;

  constructor(signal: AbortSignal | undefined, timeout: number) {
    this.signal = signal;
    this.timeout = timeout;
  }

  /** Whether nothing is being waited for. */
  get isIdle(): boolean {
    this.forgetOverdue();
    return this.all.size === 0;
  }

  /** Runs a request, and rejects when it stalls, even if the user's `fetch` pays no heed to its signal. */
  watch<T>(request: (wait: Wait) => Promise<T>): Promise<T> {
    return this.run(this.timeout, (wait) => {
      wait.isUnanswered = true;
      return request(wait);
    });
  }

  /** Resolves after some time, or as soon as the user's signal aborts. */
  pause(milliseconds: number): Promise<void> {
    return this.run(milliseconds, () => new Promise<void>(() => {})).catch(() => {});
  }

  /**
   * Notes that something has arrived. Over HTTP/1.1 a browser opens six connections to a host and queues the other
   * requests, so a later one that has no answer yet is not stalled while an earlier one moves.
   */
  moved(wait: Wait): void {
    wait.isUnanswered = false;
    let isLater = false;
    for (const other of this.all) {
      if (other === wait || (isLater && other.isUnanswered)) other.allow(this.timeout);
      isLater ||= other === wait;
    }
  }

  private run<T>(milliseconds: number, work: (wait: Wait) => Promise<T>): Promise<T> {
    if (this.signal?.aborted) return Promise.reject(this.signal.reason);
    this.forgetOverdue();
    // One listener serves all, since Node warns of a leak from the eleventh on. Adding it again does nothing.
    this.signal?.addEventListener("abort", this.cutAll);
    let wait: Wait;
    return new Promise<T>((resolve, reject) => {
      wait = new Wait(milliseconds, reject);
      this.all.add(wait);
      work(wait).then(resolve, reject);
    }).finally(() => {
      wait.end();
      this.all.delete(wait);
      if (this.all.size === 0) this.signal?.removeEventListener("abort", this.cutAll);
    });
  }

  /** An abandoned wait never ends, as its timer is dropped too: see shared-request.ts. It is known by being long overdue. */
  private forgetOverdue(): void {
    for (const wait of this.all) if (wait.deadline + this.timeout < Date.now()) this.all.delete(wait);
  }

  private readonly cutAll = (): void => {
    for (const wait of this.all) wait.cut(this.signal?.reason);
  };
}
