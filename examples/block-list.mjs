// Whether a host, or any domain above it, is on a block list. Each parent is looked up where it lies in the host's name.
// Try: node examples/block-list.mjs mail.spam.example
import { fileURLToPath } from "node:url";
import { accelerate, encode, open } from "trpkit";

export const packDomains = (domains) => encode(new Set(domains));

/** Gives a function that says whether a host is blocked. It takes the name in lower case, as `URL` gives it. */
export function openBlockList(file) {
  const domains = accelerate(open(file));
  return (host) => {
    let start = 0;
    do {
      if (domains.indexOfSlice(host, start, host.length) >= 0) return true;
      start = host.indexOf(".", start) + 1;
    } while (start > 0);
    return false;
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const isBlocked = openBlockList(packDomains(["spam.example", "ads.news.example"]));
  console.log(isBlocked(process.argv[2] ?? "mail.spam.example") ? "blocked" : "allowed");
}
