// Reading a file in parts: over HTTP, and from disk.
import { once } from "node:events";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { open, openUrl } from "trpkit";
import { openFile } from "trpkit/node";
import { importRelease } from "../../scripts/release.mjs";
import { draw, inTurns, nanoseconds, pack, pathIn, random, runNode, runReleasedTrp, runTrp } from "../measure.mjs";

/** Serves a file for as long as `use` runs. That is given the URL, and the running count of what was sent. */
async function serving(path, use) {
  const { size } = statSync(path);
  const sent = { requests: 0, bytes: 0 };
  const server = createServer((request, response) => {
    const [start, end] = request.headers.range.match(/\d+/g).map((at) => Math.min(size - 1, Number(at)));
    sent.requests++;
    sent.bytes += end - start + 1;
    createReadStream(path, { start, end }).pipe(
      response.writeHead(206, { "content-range": `bytes ${start}-${end}/${size}` }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await use(`http://127.0.0.1:${server.address().port}/`, sent);
  } finally {
    server.close().closeAllConnections();
  }
}

/** A `fetch` that works in round trips, and counts them. All the replies of one trip arrive together. */
function inTrips() {
  const waiting = [];
  const sendAll = async () => {
    network.trips++;
    const requests = waiting.splice(0);
    const replies = await Promise.all(
      requests.map(async ({ url, init }) => {
        const response = await fetch(url, init);
        return new Response(await response.arrayBuffer(), response);
      }),
    );
    for (const [index, { done }] of requests.entries()) done(replies[index]);
  };
  const network = {
    trips: 0,
    fetch: (url, init) => new Promise((done) => waiting.push({ url, init, done }) === 1 && setImmediate(sendAll)),
  };
  return network;
}

/** What a query costs when cold, for each operand. Each answer must be the one that is given in memory. */
export function coldCosts(openRemote, path, operands, query) {
  const bytes = readFileSync(path);
  const inMemory = open(bytes);
  return serving(path, async (url, sent) => {
    const costs = [];
    for (const operand of operands) {
      Object.assign(sent, { requests: 0, bytes: 0 });
      const network = inTrips();
      const dictionary = await openRemote(url, { fetch: network.fetch });
      const opening = { trips: network.trips, bytes: sent.bytes };
      if (JSON.stringify(await query(dictionary, operand)) !== JSON.stringify(query(inMemory, operand)))
        throw new Error(`a wrong answer for ${operand}`);
      const [percent, queryPercent] = [sent.bytes, sent.bytes - opening.bytes].map(
        (part) => (100 * part) / bytes.length,
      );
      costs.push({ ...sent, trips: network.trips - opening.trips, percent, queryPercent });
    }
    return costs;
  });
}

/** The most of each of those figures. */
async function worstCost(...how) {
  const costs = await coldCosts(...how);
  return Object.fromEntries(Object.keys(costs[0]).map((name) => [name, Math.max(...costs.map((cost) => cost[name]))]));
}

/** Each key is looked up cold, and then all in turn through one dictionary. `ask` must give something true. */
export function overHttp(path, keys, ask) {
  const find = async (dictionary, key) => {
    if (!(await ask(dictionary, key))) throw new Error(`no answer for ${key}`);
  };
  return serving(path, async (url, sent) => {
    let coldRequests = 0;
    for (const key of keys) {
      sent.requests = 0;
      await find(await openUrl(url), key);
      coldRequests = Math.max(coldRequests, sent.requests);
    }
    const dictionary = await openUrl(url);
    await find(dictionary, keys[0]);
    sent.requests = 0;
    for (const key of keys.slice(1)) await find(dictionary, key);
    return { coldRequests, furtherRequests: sent.requests / (keys.length - 1) };
  });
}

/** An input, packed by today's command and by the release's. */
async function packBoth(name, ...flags) {
  const packed = await pack(name, ...flags);
  const released = packed.output.replace(/\.trp$/, "-release.trp");
  runReleasedTrp("encode", packed.input, released, ...flags);
  return { ...packed, released };
}

const times = (count, make) => Array.from({ length: count }, make);

/** By input: its flags, the name of a query, its arguments for a packed input, and the query. */
const QUERIES = {
  "en-663k": [[], "fuzzy", ({ input }) => draw(input, 20), (d, word) => d.fuzzy(word)],
  "npm-names": [[], "fuzzy", ({ input }) => draw(input, 20), (d, word) => d.fuzzy(word)],
  subtlex: [
    ["--weighted"],
    "complete",
    ({ bytes }) => times(40, () => open(bytes)).map((d) => d.keyAt(random(d.size)).slice(0, random(4))),
    (d, prefix) => d.complete(prefix),
  ],
  bcd: [
    [],
    "getIn",
    ({ input }) => times(40, pathIn.bind(null, JSON.parse(readFileSync(input, "utf8")), random)),
    (d, path) => d.getIn(path),
  ],
};

async function measureCold({ input, output, released }, release) {
  const keys = draw(input, 50);
  const has = (dictionary, key) => dictionary.has(key);
  const now = await worstCost(openUrl, output, keys, has);
  const before = await worstCost(release.openUrl, released, keys, has);
  return [
    { "npm-names": "requests", today: now.requests, release: before.requests },
    { "npm-names": "kB", today: now.bytes / 1000, release: before.bytes / 1000 },
  ];
}

function measureDisk({ input, output, bytes }) {
  const keys = draw(input, 200_000);
  // Timed before any page is read, so that its code has seen one kind of source.
  const inMemory = open(bytes);
  const { has } = inTurns({ has: () => nanoseconds(keys, (key) => inMemory.has(key)) });
  const file = openFile(output);
  const { warm } = inTurns({ warm: () => nanoseconds(keys, (key) => file.has(key)) });
  file.close();
  const runs = times(15, () => [runNode("-e", "0"), runTrp("get", output, "react")]);
  const least = (which, of) => Math.min(...runs.map((run) => run[which][of]));
  const rows = {
    "has through openFile with a warm cache ÷ in memory": warm / has,
    "time of trp get ÷ node -e 0": least(1, "seconds") / least(0, "seconds"),
    "MB that trp get takes beyond node -e 0": least(1, "peakMB") - least(0, "peakMB"),
  };
  return Object.entries(rows).map(([what, figure]) => ({ "npm-names": what, figure }));
}

export async function measure(wanted) {
  const release = await importRelease();
  const names = wanted("npm-names") ? await packBoth("npm-names") : undefined;
  const disk = names ? measureDisk(names) : [];
  const queries = [];
  for (const [name, [flags, title, operandsOf, query]] of Object.entries(QUERIES)) {
    if (!wanted(name)) continue;
    const packed = name === "npm-names" ? names : await packBoth(name, ...flags);
    const operands = operandsOf(packed);
    const now = await worstCost(openUrl, packed.output, operands, query);
    const before = await worstCost(release.openUrl, packed.released, operands, query);
    queries.push({
      query: `${title} on ${name}`,
      "round trips": now.trips,
      "% of the file": now.percent,
      requests: now.requests,
      "release: round trips": before.trips,
      "release: % of the file": before.percent,
    });
  }
  return {
    "cold-queries": queries,
    "cold-open": names ? await measureCold(names, release) : [],
    disk,
  };
}
