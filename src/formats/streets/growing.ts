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
  private readonly columns = [new Growing(), new Growing(), new Growing(), new Growing()];

  add(from: number, to: number, forward: number, backward: number): void {
    const { columns } = this;
    columns[0].push(from);
    columns[1].push(to);
    columns[2].push(forward);
    columns[3].push(backward);
  }

  finish() {
    const [from, to, forward, backward] = this.columns.map((column) => column.all);
    return { from: new Int32Array(from), to: new Int32Array(to), forward: forward.slice(), backward: backward.slice() };
  }
}
