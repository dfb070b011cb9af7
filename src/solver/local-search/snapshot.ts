// A copy of a changing set, brought up to date in time proportional to the changes.
export class Snapshot {
  readonly chosen: Uint8Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;

  constructor(private readonly source: Uint8Array) {
    this.chosen = source.slice();
    this.touched = new Int32Array(source.length);
    this.isTouched = new Uint8Array(source.length);
  }

  /** Notes that the source may now differ at this candidate. */
  touch(candidate: number): void {
    if (this.isTouched[candidate] === 1) return;
    this.isTouched[candidate] = 1;
    this.touched[this.touchedCount++] = candidate;
  }

  /** For a source that has changed without notice. */
  takeAll(): void {
    this.chosen.set(this.source);
  }

  take(): void {
    while (this.touchedCount > 0) {
      const candidate = this.touched[--this.touchedCount];
      this.isTouched[candidate] = 0;
      this.chosen[candidate] = this.source[candidate];
    }
  }
}
