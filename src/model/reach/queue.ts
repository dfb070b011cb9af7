/** A binary heap of nodes, the least key first. A node may stand in it more than once. */
export class NodeHeap {
  size = 0;
  private readonly nodes: number[] = [];
  private readonly keys: number[] = [];

  get least(): number {
    return this.keys[0];
  }

  push(node: number, key: number): void {
    const { nodes, keys } = this;
    let at = this.size++;
    for (let above = (at - 1) >> 1; at > 0 && keys[above] > key; at = above, above = (at - 1) >> 1) {
      nodes[at] = nodes[above];
      keys[at] = keys[above];
    }
    nodes[at] = node;
    keys[at] = key;
  }

  pop(): number {
    const { nodes, keys } = this;
    const first = nodes[0];
    const last = --this.size;
    const key = keys[last];
    let at = 0;
    for (let below = 1; below < last; at = below, below = 2 * at + 1) {
      if (below + 1 < last && keys[below + 1] < keys[below]) below++;
      if (keys[below] >= key) break;
      nodes[at] = nodes[below];
      keys[at] = keys[below];
    }
    nodes[at] = nodes[last];
    keys[at] = key;
    return first;
  }
}
