import { lengthName } from "../base/options.js";
import type { ReadOptions } from "../base/types.js";
import type { Cell, Table } from "../table/table.js";
import type { Measured } from "./draft.js";

/** Collects the attribute of a graph file's edges that `--distance` or `--along` names. */
export class EdgeLengths {
  private readonly cells: Cell[] = [];
  private readonly lines: number[] = [];

  private constructor(
    readonly name: string,
    private readonly kind: Measured["kind"],
    private readonly file: string,
  ) {}

  /** Nothing where no attribute is named. */
  static of(options: ReadOptions, file: string): EdgeLengths | undefined {
    const name = lengthName(options);
    return name === undefined
      ? undefined
      : new EdgeLengths(name, options.along === undefined ? "table" : "paths", file);
  }

  /** Gives the tag for the edge. */
  add(cell: Cell, line: number): number {
    this.lines.push(line);
    return this.cells.push(cell === "" || cell === null ? undefined : cell) - 1;
  }

  /** Nothing where no edge has the attribute. `lineOf` is for a reader that gave something else in place of lines. */
  finish(lineOf: Table["lineOf"] = (line) => line): Measured | undefined {
    const { file, name, cells, lines, kind } = this;
    if (cells.length > 0 && cells.every((cell) => cell === undefined)) return undefined;
    const table: Table = {
      file,
      names: [name],
      columns: [cells],
      rowCount: cells.length,
      lineOf: (row) => lineOf(lines[row]),
    };
    return { table, column: 0, kind };
  }
}
