// Items by small integer score, least first, and among equals the last one placed.
export class BucketQueue {
  /** Circular lists: entry `itemCount + score` heads the bucket of that score. An absent item points to itself. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(
    private readonly itemCount: number,
    private readonly maxScore: number,
  ) {
    const entries = new Int32Array(itemCount + maxScore + 1);
    for (let entry = 0; entry < entries.length; entry++) entries[entry] = entry;
    this.next = entries;
    this.previous = entries.slice();
  }

  place(item: number, score: number): void {
    const { next, previous } = this;
    const bucket = Math.min(score, this.maxScore);
    const head = this.itemCount + bucket;
    this.unlink(item);
    next[item] = next[head];
    previous[item] = head;
    previous[next[head]] = item;
    next[head] = item;
    if (bucket < this.least) this.least = bucket;
  }

  /** The queue must not be empty. */
  takeLeast(): number {
    while (this.next[this.itemCount + this.least] >= this.itemCount) this.least++;
    const item = this.next[this.itemCount + this.least];
    this.unlink(item);
    this.next[item] = item;
    this.previous[item] = item;
    return item;
  }

  private unlink(item: number): void {
    const { next, previous } = this;
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
  }
}
