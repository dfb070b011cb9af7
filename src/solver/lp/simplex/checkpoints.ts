// Bases to come back to, one for each depth of a search tree.

import { grown } from "../../base/arrays.js";
import type { Simplex } from "./simplex.js";
export class Checkpoints {
  private variables = new Int32Array(0);
  private weights = new Float64Array(0);
  /** Two entries a depth: the basis' version and its number of exchanges. */
  private ages = new Int32Array(0);

  constructor(private readonly simplex: Simplex) {}

  save(depth: number): void {
    const { basis, weight } = this.simplex;
    const { variableAt } = basis;
    const first = depth * variableAt.length;
    if (2 * depth + 2 > this.ages.length) {
      this.ages = grown(this.ages, 2 * depth + 2);
      this.variables = grown(this.variables, (this.ages.length >> 1) * variableAt.length);
      this.weights = grown(this.weights, this.variables.length);
    }
    this.variables.set(variableAt, first);
    for (let row = 0; row < variableAt.length; row++) this.weights[first + row] = weight[variableAt[row]];
    this.ages[2 * depth] = basis.version;
    this.ages[2 * depth + 1] = basis.exchangeCount;
  }

  /** Goes back, for the bounds as they now are. Later checkpoints are lost. */
  restore(depth: number): void {
    const { basis, weight } = this.simplex;
    const { variableAt, isBasic } = basis;
    const first = depth * variableAt.length;
    isBasic.fill(0);
    for (let row = 0; row < variableAt.length; row++) {
      const variable = this.variables[first + row];
      variableAt[row] = variable;
      isBasic[variable] = 1;
      weight[variable] = this.weights[first + row];
    }
    if (this.ages[2 * depth] === basis.version) basis.truncate(this.ages[2 * depth + 1]);
    else {
      basis.factorise();
      this.save(depth);
    }
    this.simplex.restart();
  }
}
