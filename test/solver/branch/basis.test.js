import { expect, test } from "vitest";
import { formulate } from "../../../src/solver/branch/formulation.js";
import { transposed } from "../../../src/solver/mip/matrix.js";
import { Basis } from "../../../src/solver/mip/simplex/basis.js";
import { oddCovers } from "../../support/cover.js";

test("a basis that would fill in without limit gives up columns, and is still a basis", () => {
  const [[, cover]] = oddCovers(1, 12_000);
  const program = formulate(cover);
  const [columnCount, rowCount] = [program.cost.length, program.lower.length];
  const columns = transposed(program.rows, columnCount);
  const basis = new Basis(columns, rowCount, Infinity);
  // Every column, on as many rows: a random square matrix.
  basis.isBasic.fill(1).fill(0, columnCount, 2 * columnCount);
  basis.factorise();
  expect(basis.work).toBeLessThan(2e8);
  const row = basis.variableAt.findLastIndex((variable) => variable < columnCount);
  const [column, vector] = [basis.variableAt[row], new Float64Array(rowCount)];
  for (let i = columns.start[column]; i < columns.start[column + 1]; i++) vector[columns.items[i]] = columns.values[i];
  basis.solve(vector);
  expect(vector.every((value, at) => Math.abs(value - Number(at === row)) < 1e-6)).toBe(true);
});
