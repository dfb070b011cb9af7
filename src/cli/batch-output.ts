import { type Batch, isFinished } from "../batch/batch.js";
import { Journal, type Row } from "../batch/journal.js";
import { csvOf } from "../formats/write/csv.js";
import { InputError } from "../index.js";
import { counted } from "../model/words.js";
import { fs } from "./builtins.js";
import { checkOutput, deliver, fileError, writeAtomically } from "./files.js";
import { tell } from "./terminal.js";

const TABLE_COLUMNS = ["name", "status", "profit", "cost", "bound", "gap", "targetMet", "seconds"] as const;

/** The `--output` of a batch: a journal, or a table for a spreadsheet with its journal beside it. */
export class BatchOutput {
  readonly journalFile: string;
  readonly journal: Journal;
  private readonly tableFile?: string;

  constructor(file: string, inputs: readonly string[]) {
    if (file === "-" || /\.xlsx$/i.test(file))
      throw new InputError("End the output's name in .jsonl or .csv.", { file });
    this.tableFile = /\.csv$/i.test(file) ? file : undefined;
    this.journalFile = this.tableFile ? `${file}.jsonl` : file;
    checkOutput(file, inputs);
    checkOutput(this.journalFile, inputs);
    const text = readJournal(this.journalFile);
    this.journal = new Journal(text, this.journalFile);
    if (text !== this.journal.intact) writeAtomically(this.journalFile, this.journal.intact);
  }

  save(row: Row, key: string | undefined): void {
    try {
      fs.appendFileSync(this.journalFile, this.journal.lineOf(row, key));
    } catch (error) {
      throw fileError("write", this.journalFile, error);
    }
  }

  /** Once every scenario is finished, leaves one line for each, in the table's order. */
  finish({ rows, keys }: Batch): void {
    if (rows.every(isFinished)) {
      const others = this.journal.others(new Set(rows.map(({ name }) => name)), new Set(keys));
      const lines = rows.map((row, index) => this.journal.lineOf(row, keys[index]));
      deliver(this.journalFile, [...lines, ...others].join(""));
      if (others.length > 0)
        tell(`It also keeps ${counted(others.length, "earlier result")} that the table does not ask for.`);
    }
    if (this.tableFile) deliver(this.tableFile, tableOf(rows.filter(isFinished)));
  }
}

function readJournal(file: string): string {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8") : "";
  } catch (error) {
    throw fileError("read", file, error);
  }
}

function tableOf(rows: readonly Row[]): Uint8Array {
  const service = rows.some((row) => "served" in row) ? ["served", "demand"] : [];
  const cellsOf = (row: Row) => {
    const fields: Record<string, unknown> = { ...row };
    const chosen = "vertices" in row ? [row.vertices.length, row.vertices.join("; ")] : [undefined, undefined];
    const reason = "reason" in row ? `${row.reason.message} ${row.reason.help}` : undefined;
    return [
      ...TABLE_COLUMNS.map((column) => fields[column]),
      ...chosen,
      reason,
      row.error,
      ...service.map((column) => fields[column]),
    ];
  };
  return csvOf([[...TABLE_COLUMNS, "size", "vertices", "reason", "error", ...service], ...rows.map(cellsOf)]);
}
