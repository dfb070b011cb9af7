// The one record of what became of each file and column. What is said of them is built from it.

import type { ColumnReading, FileReading } from "./types.js";

type FileRole = FileReading["role"];
export type ColumnRole = NonNullable<ColumnReading["role"]>;

interface Named {
  file: string;
  sheet?: string;
  names: readonly string[];
  fileOfRow?: unknown;
}

export interface Entry {
  role: FileRole;
  table: Named;
  /** In the order of taking. */
  taken: Map<ColumnRole, string>;
}

export class Ledger {
  readonly entries: Entry[] = [];
  readonly files: { role: string; file: string }[] = [];
  /** Those that the files offered, in lower case. */
  readonly layers = new Set<string>();
  /** For each kind of file, the amounts that no column gave, so that each is 1. */
  readonly ones = new Map<FileRole, ("cost" | "profit")[]>();

  /** A table that was joined from several has an entry for each of those, and none of its own. */
  offer(role: FileRole, table: Named): Entry {
    const entry = this.entries.find(
      (own) => own.role === role && own.table.file === table.file && own.table.sheet === table.sheet,
    );
    if (entry) return entry;
    const added = { role, table, taken: new Map() };
    if (!table.fileOfRow) this.entries.push(added);
    return added;
  }

  /** The column -1 takes it back. */
  take(role: FileRole, table: Named, column: number, as: ColumnRole): void {
    const { taken } = this.offer(role, table);
    if (column < 0) taken.delete(as);
    else taken.set(as, table.names[column]);
  }

  has(role: ColumnRole): boolean {
    return this.entries.some(({ taken }) => taken.has(role));
  }
}
