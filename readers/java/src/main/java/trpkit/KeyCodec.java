package trpkit;

/** What the bytes of a file's keys stand for. The order is that of the format's numbers. */
public enum KeyCodec {
  /** Text, for {@link TrpFile#textKeys}. */
  TEXT,
  /** Any bytes. */
  BYTES,
  /** Integers, for {@link TrpFile#longKeys} and {@link TrpFile#bigIntegerKeys}. */
  INT,
  /** Sequences of integers. */
  SEQUENCE,
  /** The MD5 digests of texts. */
  MD5,
  /** The SHA-1 digests of texts. */
  SHA1,
  /** The SHA-256 digests of texts. */
  SHA256
}
