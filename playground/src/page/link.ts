// The page's own address, which names a file behind a URL and a place in it, so that it can be sent to someone:
//
//   …/playground/#url=https://example.com/menu.csv&key=name&path=tea.price&q=te
//
// All of it comes after the #, which a browser does not send to the page's host. After a ? it is understood too.
import { type Settings, settingsIn } from "../settings.ts";

export interface PageLink {
  url: string;
  settings: Settings;
  /** The selected value. */
  path: string;
  /** The text in the search box. */
  q: string;
}

/** Safari refuses more than a hundred changes of the address in ten seconds, which a held arrow key would make. */
const WRITE_DELAY_MS = 250;
let timer: number | undefined;

export function readLink(): PageLink | undefined {
  const parameters = new URLSearchParams(location.hash.slice(1) || location.search);
  const url = parameters.get("url");
  if (!url) return undefined;
  return { url, settings: settingsIn(parameters), path: parameters.get("path") ?? "", q: parameters.get("q") ?? "" };
}

/** The page's address for a link, or else the plain one. */
export function addressOf(link?: PageLink): string {
  const address = new URL(location.pathname, location.href);
  if (link) {
    const { url, settings, path, q } = link;
    const given = Object.entries({ url, ...settings, path, q }).filter(([, text]) => text);
    address.hash = String(new URLSearchParams(given)).replace(/%2F|%3A/g, decodeURIComponent);
  }
  return address.href;
}

export function writeLink(link?: PageLink): void {
  clearTimeout(timer);
  const before = location.href;
  timer = window.setTimeout(() => {
    // An address that the user has entered meanwhile stays.
    if (location.href === before) history.replaceState(null, "", addressOf(link));
  }, WRITE_DELAY_MS);
}
