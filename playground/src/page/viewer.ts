import type { Path } from "@trpkit/format";
import { printPath } from "../print-path.ts";
import { messageOf, type Opened, type Position, pathOf } from "../protocol.ts";
import { showCode } from "./code-panel.ts";
import type { Connection } from "./connection.ts";
import { copyOnClick } from "./copy.ts";
import { byId } from "./elements.ts";
import { offerKeys } from "./key-offers.ts";
import { Latest } from "./latest.ts";
import { addressOf, type PageLink, writeLink } from "./link.ts";
import { showError } from "./notices.ts";
import { SearchBox } from "./search-box.ts";
import { showSummary } from "./summary.ts";
import { listenToKeys } from "./tree/keyboard.ts";
import { Tree } from "./tree/tree.ts";
import { clearValue, FIRST_CHARACTERS, showValue } from "./value-panel.ts";

/** What is selected and searched for at first. */
export type Start = Pick<PageLink, "path" | "q">;

/** Where a selection was made. That part of the page is left as the user has it. */
type Origin = "tree" | "path" | "search";

/** The panels of an open file. It keeps them in step: what is selected in one shows in the others. */
export class Viewer {
  private readonly pathBox = byId("path", HTMLInputElement);
  private readonly selections = new Latest();
  private readonly connection: Connection;
  private readonly opened: Opened;
  private readonly tree: Tree;
  private readonly searchBox: SearchBox;
  private path: Path = [];

  constructor(connection: Connection, opened: Opened, start: Start) {
    this.connection = connection;
    this.opened = opened;
    const { summary } = opened;
    const onFailure = (error: Error): void => showError(summary.name, error);
    this.setVisible(true);
    showSummary(opened, connection);
    this.tree = new Tree(connection, summary.root, { onFailure, onSelect: (at) => this.select(at, "tree") });
    listenToKeys(this.tree, connection, onFailure);
    offerKeys(summary);
    this.searchBox = new SearchBox(connection, opened, start.q, {
      onChoose: (at) => this.select(at, "search"),
      onText: () => this.showUse(),
    });
    byId("path-form").onsubmit = (event) => {
      event.preventDefault();
      this.tree.view.focus();
    };
    this.pathBox.oninput = () => this.select(this.pathBox.value, "path");
    this.pathBox.value = start.path;
    copyOnClick(byId("share"), () => addressOf(this.link));
    this.showUse();
    this.select([], "path");
    if (start.path) this.select(start.path, "path");
  }

  close(): void {
    this.tree.close();
    clearValue();
    this.setVisible(false);
  }

  private setVisible(visible: boolean): void {
    for (const id of ["summary", "panels"]) byId(id).hidden = !visible;
  }

  private get link(): PageLink | undefined {
    const { source, settings } = this.opened;
    if (source.kind !== "url") return undefined;
    return { url: source.url, settings, path: printPath(this.path), q: this.searchBox.text };
  }

  /** Selects a position, or a path as it was typed. */
  private select(place: Position | string, origin: Origin): void {
    this.selections.run(async (isStale) => {
      try {
        const position = typeof place === "string" ? await this.connection.ask("locate", place) : place;
        const detail = await this.connection.ask("detail", position, FIRST_CHARACTERS);
        // The tree may have moved on. What was typed is shown all the same, so that the panels are never empty.
        if (isStale() && origin !== "path") return;
        this.path = pathOf(detail.trail);
        const counts = detail.trail.map(({ count }) => count);
        if (origin !== "tree" || this.tree.selected !== position) this.tree.reveal(position, counts);
        if (origin !== "path") this.pathBox.value = printPath(this.path);
        if (origin !== "search") this.searchBox.offerPlaces(position, detail.trail);
        showValue(detail, this.opened.summary.name, (room) => this.connection.ask("detail", position, room));
        this.showPathProblem("");
        this.showUse();
      } catch (error) {
        this.showPathProblem(messageOf(error));
      }
    });
  }

  private showPathProblem(message: string): void {
    byId("path-problem").textContent = message;
    this.pathBox.ariaInvalid = String(message !== "");
  }

  /** The link and the code both lead to what the user is looking at. */
  private showUse(): void {
    writeLink(this.link);
    showCode({ ...this.opened, path: this.path, prefix: this.searchBox.text });
  }
}
