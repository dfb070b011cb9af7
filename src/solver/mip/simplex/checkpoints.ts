// Bases to come back to, one for each of the latest depths of a search tree.

import type { Real } from "../../../model/hot.js";
import { grown, toInteger } from "../../base/arrays.js";
import type { Simplex } from "./simplex.js";

/** All bases together have at most about this many rows. Past that, the deepest takes the place of the shallowest. */
const MOST_ROWS: Real = 4_000_000;
/** With the room that arrays take as they grow. */
const BYTES_PER_ROW: Real = 48;

export class Checkpoints {
  private variables = new Int32Array(0);
  private weights = new Float64Array(0);
  /** Three entries a place: the basis' version, its number of exchanges, and its depth. */
  private ages = new Int32Array(0);

  private readonly placeCount: number;

  constructor(
    private readonly simplex: Simplex,
    room: Real,
  ) {
    const rows: Real = simplex.basis.variableAt.length + 1;
    this.placeCount = 1 + toInteger(Math.min(MOST_ROWS, room / BYTES_PER_ROW) / rows);
  }

  save(depth: number): void {
    const { basis, weight } = this.simplex;
    const { variableAt } = basis;
    const place = depth % this.placeCount;
    const first = place * variableAt.length;
    if (3 * place + 3 > this.ages.length) this.ages = grown(this.ages, 3 * place + 3);
    if (first + variableAt.length > this.variables.length) {
      this.variables = grown(this.variables, first + variableAt.length);
      this.weights = grown(this.weights, this.variables.length);
    }
    this.variables.set(variableAt, first);
    for (let row = 0; row < variableAt.length; row++) this.weights[first + row] = weight[variableAt[row]];
    this.ages[3 * place] = basis.version;
    this.ages[3 * place + 1] = basis.exchangeCount;
    this.ages[3 * place + 2] = depth;
  }

  /** Goes back, for the bounds as they now are. Later checkpoints are lost. */
  restore(depth: number): void {
    const { basis, weight } = this.simplex;
    const { variableAt, isBasic } = basis;
    const place = depth % this.placeCount;
    const first = place * variableAt.length;
    // A simplex that has taken another's place knows none of its bases.
    if (3 * place >= this.ages.length || this.ages[3 * place] === 0) {
      this.simplex.restart();
      return;
    }
    isBasic.fill(0);
    for (let row = 0; row < variableAt.length; row++) {
      const variable = this.variables[first + row];
      variableAt[row] = variable;
      isBasic[variable] = 1;
      weight[variable] = this.weights[first + row];
    }
    // A deeper basis that took its place will do, as any is a start.
    if (this.ages[3 * place] === basis.version && this.ages[3 * place + 2] === depth)
      basis.truncate(this.ages[3 * place + 1]);
    else {
      basis.factorise();
      this.save(depth);
    }
    this.simplex.restart();
  }
}
