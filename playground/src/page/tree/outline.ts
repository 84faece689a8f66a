// Which row of the tree shows which value.
//
// An open object may have millions of members, so there is no list of rows. Only the open containers are recorded,
// each with the number of rows below it, and rows are found by subtracting those. With a root of 1,000 children whose
// child 2 is open and has 5, row 0 is the root, row 3 is [2], rows 4 to 8 are [2, 0] to [2, 4], and row 9 is [3].
import type { Position } from "../../protocol.ts";

interface Unfolded {
  /** Which child of its parent it is. */
  index: number;
  count: number;
  /** The rows below it: its children, and the rows below each of those. */
  rows: number;
  /** Its open children, by rising index. */
  open: Unfolded[];
}

export class Outline {
  /** Stands above the root, which is its only child. */
  private readonly top: Unfolded = { index: 0, count: 1, rows: 1, open: [] };

  get rows(): number {
    return this.top.rows;
  }

  isOpen(position: Position): boolean {
    return this.containersTo(position).length === position.length + 2;
  }

  /** How many children the parent of a visible value has. */
  siblingsAt(position: Position): number {
    return this.containersTo(position)[position.length].count;
  }

  /** Shows the `count` children of a value, if that is visible. */
  open(position: Position, count: number): void {
    const above = this.containersTo(position);
    if (above.length !== position.length + 1) return;
    const { open } = above[position.length];
    open.push({ index: position.at(-1) ?? 0, count, rows: count, open: [] });
    open.sort((a, b) => a.index - b.index);
    for (const container of above) container.rows += count;
  }

  close(position: Position): void {
    if (!this.isOpen(position)) return;
    const above = this.containersTo(position);
    const [closed] = above.splice(-1);
    const parent = above[position.length];
    parent.open = parent.open.filter((child) => child !== closed);
    for (const container of above) container.rows -= closed.rows;
  }

  positionAt(row: number): Position {
    const steps: number[] = [];
    let left = row;
    for (let container: Unfolded | undefined = this.top; container; ) {
      let inner: Unfolded | undefined;
      for (const child of container.open) {
        if (left <= child.index) break;
        if (left <= child.index + child.rows) {
          inner = child;
          break;
        }
        left -= child.rows;
      }
      steps.push(inner ? inner.index : left);
      if (inner) left -= inner.index + 1;
      container = inner;
    }
    return steps.slice(1);
  }

  /** The row of a visible value. */
  rowOf(position: Position): number {
    const [, ...containers] = this.containersTo(position);
    let row = 0;
    for (const [depth, index] of position.entries()) {
      row += 1 + index;
      for (const sibling of containers[depth].open) if (sibling.index < index) row += sibling.rows;
    }
    return row;
  }

  /** `top`, and the containers from the root down to a position for as long as they are open. */
  private containersTo(position: Position): Unfolded[] {
    const containers = [this.top];
    for (const index of [0, ...position]) {
      const inner = containers[containers.length - 1].open.find((child) => child.index === index);
      if (!inner) break;
      containers.push(inner);
    }
    return containers;
  }
}
