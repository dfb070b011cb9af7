/** Numbers in a typed array that grows, as millions of them would fill the heap. */
export class Growing {
  size = 0;
  private values = new Float64Array(1024);

  push(value: number): number {
    if (this.size === this.values.length) {
      const grown = new Float64Array(Math.ceil(1.5 * this.size));
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.size] = value;
    return this.size++;
  }

  /** Until the next `push`. */
  get all(): Float64Array {
    return this.values.subarray(0, this.size);
  }
}

export class Segments {
  private readonly columns = Array.from({ length: 5 }, () => new Growing());

  add(from: number, to: number, forward: number, backward: number, mostGap = 0): void {
    const { columns } = this;
    columns[0].push(from);
    columns[1].push(to);
    columns[2].push(forward);
    columns[3].push(backward);
    columns[4].push(mostGap);
  }

  finish() {
    const [from, to, forward, backward, mostGap] = this.columns.map((column) => column.all);
    return {
      from: new Int32Array(from),
      to: new Int32Array(to),
      forward: forward.slice(),
      backward: backward.slice(),
      // Every point must stand somewhere.
      mostGap: mostGap.includes(0) ? new Uint8Array(mostGap) : undefined,
    };
  }
}
