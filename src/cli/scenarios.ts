// Reads the table of scenarios.

import type { Option } from "commander";
import type { BatchScenario } from "../batch/batch.js";
import { INPUTS, mapInputs } from "../batch/question.js";
import { type Contents, type FileReference, hashOf, type Task } from "../batch/task.js";
import { Context } from "../formats/base/context.js";
import { readRows } from "../formats/index.js";
import { placeOf, type Table } from "../formats/table/table.js";
import { InputError, quote } from "../model/errors.js";
import { path } from "./builtins.js";
import type { Paths } from "./files.js";
import { readInput } from "./files.js";
import type { Flags } from "./flags.js";
import { splitFlags } from "./load.js";
import { cellReader, namesInput, optionsOf } from "./scenario-columns.js";
import { warn } from "./terminal.js";

interface Cells extends Flags {
  graph?: string;
  command?: Task["command"];
}

/** The files of a batch. Only their hashes are held, so that a batch of large graphs needs little memory. */
export class FileStore {
  private readonly references = new Map<string, Promise<FileReference>>();
  private readonly pathOf = new Map<string, Paths>();

  get paths(): string[] {
    return [...this.references.keys()].flatMap((key) => JSON.parse(key));
  }

  refer(file: Paths): Promise<FileReference> {
    const key = JSON.stringify(file);
    const reference = this.references.get(key) ?? this.add(file);
    this.references.set(key, reference);
    return reference;
  }

  readonly contents: Contents = async (hash) => {
    const file = this.pathOf.get(hash) as Paths;
    const { bytes } = await readInput(file);
    if (hashOf(bytes) === hash) return bytes;
    throw new InputError("It changed while the batch ran. Run the batch again.", { file: String(file) });
  };

  private async add(file: Paths): Promise<FileReference> {
    if ([file].flat().includes("-")) throw new InputError("A scenario cannot read standard input. Name a file.");
    const hash = hashOf((await readInput(file)).bytes);
    this.pathOf.set(hash, file);
    return {
      name: [file]
        .flat()
        .map((one) => path.basename(one))
        .join(" + "),
      hash,
    };
  }
}

/** `defaults` fill the cells that are empty. A bad row gives a scenario with an error; a bad header is thrown. */
export async function readScenarios(source: string, defaults: Flags, store: FileStore): Promise<BatchScenario[]> {
  const context = new Context({ decimal: defaults.decimal });
  const { table, options } = await openScenarios(source, context);
  const readers = options.map((option, column) => option && cellReader(option, table, column, context));
  const cellsOf = (row: number): Cells => {
    const cells: Record<string, unknown> = {};
    for (const [column, option] of options.entries()) {
      const text = table.columns[column][row] as string | undefined;
      if (text === undefined || option === null) continue;
      if (!option) throw new InputError(`${quote(text)} is in a column with no name. Is there a separator too many?`);
      const key = option.attributeName();
      if (key in INPUTS) cells[key] = path.isAbsolute(text) ? text : path.join(path.dirname(source), text);
      else if (!isName(option)) cells[key] = readers[column]?.(row);
    }
    return cells;
  };
  const names = table.columns[options.findIndex(isName)] ?? [];
  const lineOfName = new Map<string, number | undefined>();
  const scenarios: BatchScenario[] = [];
  for (let row = 0; row < table.rowCount; row++) {
    const { file, line } = placeOf(table, row);
    const name = String(names[row] ?? `line ${line}`);
    try {
      if (lineOfName.has(name))
        throw new InputError(`The name is taken by line ${lineOfName.get(name)}. Choose another.`);
      lineOfName.set(name, line);
      scenarios.push({ name, task: await taskOf(cellsOf(row), defaults, store) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const isPlaced = error.file === file && error.line !== undefined;
      scenarios.push({ name, error: isPlaced ? error.message : new InputError(error.message, { file, line }).message });
    }
  }
  for (const warning of context.warnings) warn(warning);
  return scenarios;
}

const isName = (option?: Option | null) => option?.long === "--name" || option?.long === "--scenario";

async function openScenarios(name: string, context: Context) {
  const { file, rows, lines, separator, warnings } = await readRows(await readInput(name));
  for (const warning of warnings) warn(warning);
  const start = Math.max(
    0,
    rows.findIndex((row) => row.some(namesInput)),
  );
  const body = rows.slice(start + 1);
  const header = Array.from(
    { length: rows.reduce((width, row) => Math.max(width, row.length), 0) },
    (_, column) => rows[start][column],
  );
  const table: Table = {
    file,
    separator,
    // A workbook's numbers have come as text with a decimal point.
    spreadsheet: separator !== undefined,
    names: header.map((heading) => heading ?? ""),
    columns: header.map((_, column) => body.map((row) => row[column])),
    rowCount: body.length,
    lineOf: (row) => lines[start + 1 + row],
  };
  return { table, options: optionsOf(header, { file, line: lines[start] }, context) };
}

async function taskOf({ graph, command = "solve", ...cells }: Cells, defaults: Flags, store: FileStore): Promise<Task> {
  const namesCost = cells.cost !== undefined;
  const { paths, settings } = splitFlags(graph, { ...defaults, ...(namesCost && { weight: undefined }), ...cells });
  if (graph === undefined && !(paths.sites && paths.places))
    throw new InputError("The graph is missing. Name its file, or both sites and places.");
  return { command, inputs: await mapInputs(paths, (file) => store.refer(file)), settings };
}
