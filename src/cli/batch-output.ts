import { type Batch, isFinished } from "../batch/batch.js";
import { Journal, type Row } from "../batch/journal.js";
import { csvLines } from "../formats/write/csv.js";
import type { Lines } from "../formats/write/pieces.js";
import { InputError } from "../index.js";
import { counted } from "../words/text.js";
import { fs } from "./builtins.js";
import { checkOutput, fileError } from "./files.js";
import { deliver, writeAtomically } from "./output.js";
import { tell } from "./terminal.js";

const TABLE_COLUMNS = ["name", "status", "profit", "cost", "bound", "gap", "targetMet", "seconds"] as const;

/** The `--output` of a batch: a journal, or a table for a spreadsheet with its journal beside it. */
export class BatchOutput {
  readonly journalFile: string;
  readonly journal: Journal;
  private readonly tableFile?: string;
  private readonly isCut: boolean;

  /** Mends a journal whose last line was cut short. */
  static async open(file: string, inputs: readonly string[]): Promise<BatchOutput> {
    const output = new BatchOutput(file, inputs);
    if (output.isCut) await writeAtomically(output.journalFile, [Buffer.from(output.journal.intact)]);
    return output;
  }

  private constructor(file: string, inputs: readonly string[]) {
    if (file === "-" || /\.xlsx$/i.test(file))
      throw new InputError("End the output's name in .jsonl or .csv.", { file });
    this.tableFile = /\.csv$/i.test(file) ? file : undefined;
    this.journalFile = this.tableFile ? `${file}.jsonl` : file;
    checkOutput(file, inputs);
    checkOutput(this.journalFile, inputs);
    const text = readJournal(this.journalFile);
    this.journal = new Journal(text, this.journalFile);
    this.isCut = text !== this.journal.intact;
  }

  save(row: Row, key: string | undefined): void {
    try {
      fs.appendFileSync(this.journalFile, this.journal.lineOf(row, key));
    } catch (error) {
      throw fileError("write", this.journalFile, error);
    }
  }

  /** Once every scenario is finished, leaves one line for each, in the table's order. */
  async finish({ rows, keys }: Batch): Promise<void> {
    if (rows.every(isFinished)) {
      const others = this.journal.others(new Set(rows.map(({ name }) => name)), new Set(keys));
      const lines = rows.map((row, index) => this.journal.lineOf(row, keys[index]));
      await deliver(
        this.journalFile,
        [...lines, ...others].map((line) => line.trimEnd()),
      );
      if (others.length > 0)
        tell(`It also keeps ${counted(others.length, "earlier result")} that the table does not ask for.`);
    }
    if (this.tableFile) await deliver(this.tableFile, tableOf(rows.filter(isFinished)));
  }
}

function readJournal(file: string): string {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8") : "";
  } catch (error) {
    throw fileError("read", file, error);
  }
}

function tableOf(rows: readonly Row[]): Lines {
  const service = [
    ...(rows.some((row) => "served" in row) ? ["served", "demand"] : []),
    ...(rows.some((row) => "travel" in row) ? ["travel", "meanTrip", "reach", "unit"] : []),
  ];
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
  return csvLines([[...TABLE_COLUMNS, "size", "vertices", "reason", "error", ...service], ...rows.map(cellsOf)]);
}
