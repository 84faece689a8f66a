package trpkit;

/** A file cannot be read, or cannot answer what was asked. {@link #code} says why. */
public final class TrpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The causes, under the names that they have in every language. */
  public enum Code {
    /** The bytes are some other kind of file. */
    NOT_TRP,
    /** The file needs a later release of this library. */
    UNSUPPORTED,
    /** The file does not match its checksum. */
    CHECKSUM,
    /** The file breaks a rule of the format. */
    CORRUPT,
    /** A result is too large. See {@link TrpFile#withLimit}. */
    LIMIT,
    /** Keys were asked of a file whose root is an array or a scalar. */
    NOT_A_DICTIONARY,
    /** The file's keys are not of the type that was asked for. */
    KEY_CODEC
  }

  /** The cause. */
  private final Code code;

  TrpException(Code code, String message) {
    super(code + ": " + message);
    this.code = code;
  }

  static TrpException corrupt(String message) {
    return new TrpException(Code.CORRUPT, message);
  }

  /** {@return the cause, for a program to act on} */
  public Code code() {
    return code;
  }
}
