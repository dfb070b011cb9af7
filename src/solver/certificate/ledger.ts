// The derivations of a VIPR file. Its head counts them, and each ends in the last line that needs it. Neither is known
// before the end, so they wait in a spool.

import { gcd, type Terms } from "../../model/encode/exact-program.js";
import { grown } from "../base/arrays.js";
import type { Inequality } from "./inequality.js";

/** Keeps lines of text, and gives them back in order. */
export interface Spool extends Iterable<string> {
  push(line: string): unknown;
}

export function termsText({ columns, values }: Terms, isNegated = false): string {
  let text = String(columns.length);
  for (let i = 0; i < columns.length; i++) text += ` ${columns[i]} ${isNegated ? -values[i] : values[i]}`;
  return text;
}

export class Ledger {
  bytes = 0;
  private next: number;
  private lastUse = new Int32Array(1024);

  /** `first` is the number of rows in the model. */
  constructor(
    private readonly first: number,
    private readonly spool: Spool,
  ) {
    this.next = first;
  }

  /** Writes it, after all that it rests on. */
  write(goal: Inequality): number {
    for (const path = [goal]; path.length > 0; ) {
      const depth = path.length;
      const row = path[depth - 1];
      for (const premise of row.step?.premises ?? []) if (premise.index < 0) path.push(premise);
      if (path.length > depth) continue;
      path.pop();
      if (row.index < 0) this.writeStep(row);
    }
    return goal.index;
  }

  /** A contradiction, from one under each of two opposite assumptions. */
  unsplit(indices: readonly number[]): number {
    for (const index of indices) this.use(index);
    return this.add(`G 1 0 { uns ${indices.join(" ")} }`);
  }

  /** The section that ends with the line `last` and then the `closing` ones, which may need the first line and that one. */
  *section(last: number, closing: readonly string[]): Iterable<string> {
    yield `DER ${last + 1 - this.first + closing.length}`;
    let index = this.first;
    for (const line of this.spool) {
      if (index > last) break;
      const isKept = index === last || index === this.first;
      yield `d${index} ${line} ${isKept ? -1 : Math.min(this.lastUse[index - this.first], last)}`;
      index++;
    }
    for (const line of closing) yield `d${index++} ${line} -1`;
  }

  private writeStep(row: Inequality): void {
    const { premises, factors = [], divisor = 1n } = row.step ?? {};
    let reason = premises ? `${divisor === 1n ? "lin" : "rnd"} ${premises.length}` : "asm";
    for (const [i, { index, isNegated }] of premises?.entries() ?? []) {
      const factor = isNegated ? -factors[i] : factors[i];
      // The reference checker needs fractions in their lowest terms.
      const common = divisor === 1n ? 1n : gcd(factor, divisor);
      reason += ` ${index} ${common === 1n ? factor : factor / common}${common === divisor ? "" : `/${divisor / common}`}`;
      this.use(index);
    }
    const limit = row.isNegated ? `L ${-row.limit}` : `G ${row.limit}`;
    row.index = this.add(`${limit} ${termsText(row, row.isNegated)} { ${reason} }`);
    row.step = undefined;
  }

  private use(index: number): void {
    if (index >= this.first) this.lastUse[index - this.first] = this.next;
  }

  private add(line: string): number {
    if (this.next - this.first === this.lastUse.length) this.lastUse = grown(this.lastUse, 0);
    this.lastUse[this.next - this.first] = this.next;
    this.spool.push(line);
    this.bytes += line.length + 2 * String(this.next).length + 5;
    return this.next++;
  }
}
