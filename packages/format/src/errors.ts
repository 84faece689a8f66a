/** Why an operation failed. */
export type TrpErrorCode =
  | "BAD_INPUT"
  | "DUPLICATE_KEY"
  | "LOSSY"
  | "LIMIT"
  | "NOT_TRP"
  | "UNSUPPORTED"
  | "CHECKSUM"
  | "CORRUPT"
  | "NOT_A_DICTIONARY"
  | "KEY_CODEC"
  | "SOURCE_CHANGED"
  | "IO";

/** Every failure of this library. The message names the cause and the place. */
export class TrpError extends Error {
  readonly code: TrpErrorCode;

  constructor(code: TrpErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = "TrpError";
    this.code = code;
  }

  /** Goes by name, so that it holds when a program loads the library through both `import` and `require`. */
  static override [Symbol.hasInstance](value: unknown): value is TrpError {
    return (value as Error | undefined)?.name === "TrpError";
  }
}

/** Throws a `TrpError`. Being an expression, it fits on the right of `??` and `?:`. */
export function fail(code: TrpErrorCode, message: string): never {
  throw new TrpError(code, message);
}

/** Refuses a file whose structure is broken at byte `at`. */
export function corrupt(what: string, at: number): never {
  return fail("CORRUPT", `damaged file: bad ${what} at byte ${at}`);
}
