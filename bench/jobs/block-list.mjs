// The domains of disposable-email-domains, beside a `Set` of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { npmPackage } from "../../scripts/npm-package.mjs";
import { random } from "../measure.mjs";

const QUERIES = 200_000;
const SUBDOMAINS = ["", "mail.", "www.", "smtp.eu."];

export const peerName = "a Set";
export const peerFiles = [join(npmPackage("disposable-email-domains", "1.0.62"), "index.json")];

const readDomains = () => JSON.parse(readFileSync(peerFiles[0], "utf8"));

export async function prepare() {
  const { packDomains } = await import("../../examples/block-list.mjs");
  const domains = readDomains();
  const draw = (list) => list[random(list.length)];
  // Half are listed. The others join the start of one domain to the end of another.
  const host = (_, index) =>
    draw(SUBDOMAINS) + (index % 2 ? draw(domains).slice(0, 4) + draw(domains).slice(2) : draw(domains));
  const queries = Array.from({ length: QUERIES }, host);
  return { file: packDomains(domains), operations: [{ name: "a host", call: "isBlocked", queries }] };
}

export async function ours(file) {
  return { isBlocked: (await import("../../examples/block-list.mjs")).openBlockList(file) };
}

export async function peer() {
  const domains = new Set(readDomains());
  const isBlocked = (host) => {
    let start = 0;
    do {
      if (domains.has(host.slice(start))) return true;
      start = host.indexOf(".", start) + 1;
    } while (start > 0);
    return false;
  };
  return { isBlocked };
}
