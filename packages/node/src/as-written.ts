import type { TrpError } from "@trpkit/format";
import { bytesKeys } from "@trpkit/keys";
import { openStore, type Store } from "@trpkit/reader";

/** Opens a file with whatever kind of key it has. A TriePack file does not say, so its keys are text unless they cannot be. */
export function openAsWritten(bytes: Uint8Array, { maxUnpackedBytes }: { maxUnpackedBytes?: number }): Store {
  const store = openStore(bytes, { maxUnpackedBytes });
  try {
    // Asking for the members builds the index, which looks at the keys.
    void store.members;
    return store;
  } catch (error) {
    if ((error as TrpError).code !== "KEY_CODEC") throw error;
    return openStore(bytes, { maxUnpackedBytes, keyCodec: bytesKeys, verify: false });
  }
}
