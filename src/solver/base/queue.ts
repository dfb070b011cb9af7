// A ring of the numbers below `size`, each at most once. It starts full.
export class Queue {
  length: number;
  private head = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  constructor(private readonly size: number) {
    this.length = size;
    this.ring = new Int32Array(size);
    this.queued = new Uint8Array(size).fill(1);
    for (let item = 0; item < size; item++) this.ring[item] = item;
  }

  push(item: number): void {
    if (this.queued[item] === 1) return;
    this.queued[item] = 1;
    const place = this.head + this.length++;
    this.ring[place < this.size ? place : place - this.size] = item;
  }

  shift(): number {
    const item = this.ring[this.head++];
    if (this.head === this.size) this.head = 0;
    this.length--;
    this.queued[item] = 0;
    return item;
  }
}
