import type { Value } from "@trpkit/format";
import type { AsyncDictionary } from "./async-dictionary.ts";
import { HttpFile, type HttpOptions } from "./http.ts";
import { asyncDictionary, FIRST_BYTES, openRemote, type RemoteFile } from "./open-source.ts";
import type { PagedOptions } from "./pages.ts";

export interface UrlOptions<K = string, V = Value> extends PagedOptions<K, V>, HttpOptions {}

export async function openRemoteUrl(
  url: string | { href: string },
  options: UrlOptions<unknown, unknown>,
): Promise<RemoteFile> {
  const file = new HttpFile(String(url), options);
  const head = await file.read(0, FIRST_BYTES);
  return openRemote(file, options, file.whole ?? head);
}

/** Opens a file behind a URL. Pages are fetched with range requests as queries need them. */
export function openUrl<V = Value>(
  url: string | { href: string },
  options?: UrlOptions<string, V>,
): Promise<AsyncDictionary<string, V>>;
export function openUrl<V = Value, K = string>(
  url: string | { href: string },
  options: UrlOptions<K, V>,
): Promise<AsyncDictionary<K, V>>;
export async function openUrl<V, K>(
  url: string | { href: string },
  options: UrlOptions<K, V> = {},
): Promise<AsyncDictionary<K, V>> {
  return asyncDictionary(await openRemoteUrl(url, options), options);
}
