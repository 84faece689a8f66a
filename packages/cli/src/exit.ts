/** The exit codes besides 0. */
export enum Exit {
  Usage = 1,
  BadFile,
  NoSuchKey,
  Changes,
}

/** Ends the command with a message and an exit code. */
export class Stop extends Error {
  readonly exit: Exit;

  constructor(exit: Exit, message: string) {
    super(message);
    this.exit = exit;
  }
}

/** Runs something whose only way to fail with `BAD_INPUT` or `KEY_CODEC` is through the user's arguments. */
export function fromArguments<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === "BAD_INPUT" || code === "KEY_CODEC" ? new Stop(Exit.Usage, message) : error;
  }
}
