// The page's entry. It opens one file at a time: at first the one that the address names, or else the sample.
import type { FileOrigin, News } from "../protocol.ts";
import type { Settings } from "../settings.ts";
import { Connection } from "./connection.ts";
import { byId } from "./elements.ts";
import { readLink, writeLink } from "./link.ts";
import { addWarning, clearNotices, showBusy, showDone, showError, showProgress } from "./notices.ts";
import { showSettings } from "./settings-form.ts";
import { listenForSources } from "./sources.ts";
import { showFetched } from "./summary.ts";
import { type Start, Viewer } from "./viewer.ts";

const SAMPLE_SETTINGS: Settings = { "weight-field": "sold" };
/** It has no capital, and finds keys that have one: so the first screen shows folding, weights and a trie that forks. */
const SAMPLE_START: Start = { path: "", q: "cr" };

const settingsBox = byId("settings", HTMLDetailsElement);
let connection: Connection | undefined;
let viewer: Viewer | undefined;

function nameOf(source: FileOrigin): string {
  if (source.kind === "sample") return "the sample";
  return source.kind === "file" ? source.file.name : source.url;
}

/** A URL is taken from the page's own, so a link may name a file that lies beside the page. */
function checked(source: FileOrigin): FileOrigin {
  if (source.kind !== "url") return source;
  const url = URL.canParse(source.url, location.href) ? new URL(source.url, location.href) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error("this is not a URL that starts with http or https");
  return { kind: "url", url: url.href };
}

async function open(given: FileOrigin, settings: Settings, start: Start = { path: "", q: "" }): Promise<void> {
  const name = nameOf(given);
  const onNews = (news: News): void => {
    if (news.type === "progress") showProgress(news.fraction);
    else if (news.type === "warning") addWarning(news.message);
    else if (news.type === "fetched") {
      showFetched(news);
      if (news.damage) showError(name, news.damage);
    } else {
      showBusy(`Packing ${name}…`);
      settingsBox.hidden = false;
    }
  };
  connection?.close();
  viewer?.close();
  viewer = undefined;
  clearNotices();
  showBusy(`Opening ${name}…`);
  byId("url", HTMLInputElement).value = given.kind === "url" ? given.url : "";
  writeLink(given.kind === "url" ? { url: given.url, settings, ...start } : undefined);
  try {
    const source = checked(given);
    connection = new Connection(onNews);
    const summary = await connection.ask("open", source, settings);
    viewer = new Viewer(connection, { summary, source, settings }, start);
    showDone(`Opened ${name}`);
  } catch (error) {
    connection?.close();
    showError(name, error);
    // The message may well name a setting that would help.
    if (!settingsBox.hidden) settingsBox.open = true;
    showDone("");
  }
}

/** Opens another file than the last. Its settings show once it turns out to need packing. */
function openAnew(source: FileOrigin, settings: Settings, start?: Start): void {
  settingsBox.hidden = true;
  settingsBox.open = false;
  byId("query", HTMLInputElement).value = "";
  showSettings(settings, (changed) => open(source, changed, { path: "", q: byId("query", HTMLInputElement).value }));
  open(source, settings, start);
}

function openSource(source: FileOrigin): void {
  if (source.kind === "sample") openAnew(source, SAMPLE_SETTINGS, SAMPLE_START);
  else openAnew(source, {});
}

function openAddress(): void {
  const link = readLink();
  if (link) openAnew({ kind: "url", url: link.url }, link.settings, { path: link.path, q: link.q });
  else openSource({ kind: "sample" });
}

listenForSources(openSource);
addEventListener("hashchange", openAddress);
openAddress();
