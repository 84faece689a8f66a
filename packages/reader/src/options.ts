import { DEFAULT_MAX_UNPACKED_BYTES, fail, type KeyCodec, type Value, type ValueCodec } from "@trpkit/format";

/** How to read. */
export interface OpenOptions<K = string, V = Value> {
  /** The codec that the file was written with. Text keys need none. */
  keyCodec?: KeyCodec<K>;
  /** Converts each value as it is read. */
  valueCodec?: ValueCodec<V>;
  /** Whether to check the checksum, which reads the whole file once. By default it is checked. */
  verify?: boolean;
  /** The most that one result may unpack to. By default 1 GiB. */
  maxUnpackedBytes?: number;
}

/** The `maxUnpackedBytes` of some options, checked. */
export function limitOf({
  maxUnpackedBytes: limit = DEFAULT_MAX_UNPACKED_BYTES,
}: {
  maxUnpackedBytes?: number;
}): number {
  return limit >= 0 ? limit : fail("BAD_INPUT", `maxUnpackedBytes is a number from 0 up, not ${limit}`);
}
