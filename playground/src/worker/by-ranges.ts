// Opens a file behind a URL, and tells the page how much of it has come and whether that is sound.
//
// The reader fetches more pages than it needs, and reports a damaged one only when a query gets there. The page calls all
// of them "fetched", so here each is checked as it comes.
import { messageOf, type News, type Transfer } from "../protocol.ts";
import { metered } from "./download.ts";
import type { BrowsedFile } from "./item.ts";
import { openRemote } from "./reader-access.ts";

export async function openByRanges(url: string, tell: (news: News) => void): Promise<BrowsedFile> {
  const fetched: Transfer = { bytes: 0, requests: 0 };
  const report = (): void => tell({ type: "fetched", ...fetched });

  async function check(start: number, end: number): Promise<void> {
    // If the file does not open, the caller says why.
    const remote = await opening.catch(() => undefined);
    await remote?.checkPages(start, end).catch((error) => {
      if (error.code !== "CHECKSUM") return;
      fetched.damage ??= messageOf(error);
      report();
    });
  }

  const opening = openRemote(url, async (address, init) => {
    const response = await fetch(address, init);
    fetched.requests++;
    const start = Number(new Headers(init?.headers).get("range")?.match(/\d+/)?.[0]);
    let end = start;
    const onBytes = (length: number): void => {
      end += length;
      fetched.bytes += length;
      report();
    };
    // A reply with the whole file is checked by the reader.
    return metered(response, onBytes, () => response.status === 206 && check(start, end));
  });
  return (await opening).file;
}
