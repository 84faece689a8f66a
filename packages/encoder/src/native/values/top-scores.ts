// Picks the few ids with the highest scores out of millions, in memory that depends only on how many are wanted.
//
// Ids are gathered until there are twice too many, and the worse half is then dropped. The lowest score that is left is a
// bar which later ids have to pass. For the best two:
//
//   scores 3 9 1 5      kept 9 5, and the bar is 5      4 is turned away, 7 is gathered      result 9 7

/** The ids with the highest scores. Of equal scores, the one that was added first wins. */
export class TopScores {
  private readonly most: number;
  private readonly entries: { id: number; score: number }[] = [];
  private bar = -Infinity;

  constructor(most: number) {
    this.most = most;
  }

  add(id: number, score: number): void {
    if (score <= this.bar) return;
    if (this.entries.push({ id, score }) < 2 * this.most) return;
    this.dropWorst();
    this.bar = this.entries[this.most - 1].score;
  }

  /** The ids, best first. */
  ids(): number[] {
    this.dropWorst();
    return this.entries.map(({ id }) => id);
  }

  private dropWorst(): void {
    this.entries.sort((a, b) => b.score - a.score).splice(this.most);
  }
}
