// A Vite plugin that puts the manual beside the playground, so that the page's link to it works on any host.
// It starts at the README, makes a page of each Markdown file that can be reached from there, and copies the pictures.
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";

const ROOT = new URL("..", import.meta.url);
const FOLDER = "manual/";
const TYPES = { ".html": "text/html", ".png": "image/png", ".svg": "image/svg+xml" };

const read = (path) => readFileSync(new URL(path, ROOT));
const pageName = (path) => path.replace(/\.md$/, ".html");

/** The anchor that GitHub gives a heading, which the manual's links use. */
function anchorOf(heading) {
  const kept = heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "");
  return kept.replaceAll(" ", "-");
}

/** The page for a Markdown file. `reached` gets the files that it links to. */
function pageOf(path, reached) {
  const folder = posix.dirname(path);
  let title;
  function heading({ depth, text, tokens }) {
    title ??= text;
    return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
  }
  function walkTokens(token) {
    if (token.href === undefined || /^(#|\w+:)/.test(token.href)) return;
    const [file, anchor] = token.href.split(/(?=#)/);
    const target = [posix.join(folder, file), posix.join(folder, file, "README.md")].find(
      (each) => /\.(md|png|svg)$/.test(each) && existsSync(new URL(each, ROOT)),
    );
    if (target) {
      reached.add(target);
      token.href = pageName(posix.relative(folder, target)) + (anchor ?? "");
    }
    // Source code is not copied, so a link to it becomes its text.
    else token.type = "text";
  }
  const body = new Marked({ renderer: { heading }, walkTokens }).parse(String(read(path)));
  const top = "../".repeat(path.split("/").length);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${top}${FOLDER}style.css">
<nav><a href="${top}${FOLDER}README.html">trpkit</a> · <a href="${top}index.html">Playground</a></nav>
<main>${body}</main></html>`;
}

/** The content of each file, by its name in the built page. */
function manualFiles() {
  const styles = ["theme", "manual"].map((name) => read(`playground/src/styles/${name}.css`));
  const files = new Map([[`${FOLDER}style.css`, styles.join("")]]);
  const reached = new Set(["README.md"]);
  for (const path of reached)
    files.set(FOLDER + pageName(path), path.endsWith(".md") ? pageOf(path, reached) : read(path));
  return files;
}

export const manual = {
  name: "manual",
  generateBundle() {
    for (const [fileName, source] of manualFiles()) this.emitFile({ type: "asset", fileName, source });
  },
  configureServer({ middlewares }) {
    middlewares.use(({ url }, response, next) => {
      const content = url.startsWith(`/${FOLDER}`) && manualFiles().get(url.slice(1));
      if (content) response.setHeader("content-type", TYPES[posix.extname(url)] ?? "text/css").end(content);
      else next();
    });
  },
};
