// Reads the table of scenarios. Its columns are the flags of `solve`, and are checked by the same code.
import { InvalidArgumentError, type Option } from "commander";
import type { Scenario } from "../batch/batch.js";
import { mapInputs } from "../batch/question.js";
import { type Contents, type FileReference, hashOf, type Task } from "../batch/task.js";
import { readRows } from "../formats/index.js";
import { InputError, type Place, quote } from "../model/errors.js";
import { path } from "./builtins.js";
import { readInput } from "./files.js";
import { type Flags, flag, scenarioFlags } from "./flags.js";
import { splitFlags } from "./load.js";
import { warn } from "./terminal.js";

interface Cells extends Flags {
  name?: string;
  graph?: string;
  command?: Task["command"];
}

const FOR_PEOPLE = /^(notes?|comments?|description|#.*)$/;
const PATHS = ["graph", "vertices", "sites", "places", "decomposition", "vertexCover"];
const YES = /^(yes|y|true|x|1)$/i;
const NO = /^(no|n|false|0)$/i;

/** The files of a batch. Only their hashes are held, so that a batch of large graphs needs little memory. */
export class FileStore {
  private readonly references = new Map<string, Promise<FileReference>>();
  private readonly pathOf = new Map<string, string>();

  get paths(): string[] {
    return [...this.references.keys()];
  }

  refer(file: string): Promise<FileReference> {
    const reference = this.references.get(file) ?? this.add(file);
    this.references.set(file, reference);
    return reference;
  }

  readonly contents: Contents = async (hash) => {
    const file = this.pathOf.get(hash) as string;
    const { bytes } = await readInput(file);
    if (hashOf(bytes) === hash) return bytes;
    throw new InputError("It changed while the batch ran. Run the batch again.", { file });
  };

  private async add(file: string): Promise<FileReference> {
    if (file === "-") throw new InputError("A scenario cannot read standard input. Name a file.");
    const hash = hashOf((await readInput(file)).bytes);
    this.pathOf.set(hash, file);
    return { name: path.basename(file), hash };
  }
}

/** `defaults` fill the cells that are empty. A bad row gives a scenario with an error; a bad header is thrown. */
export async function readScenarios(table: string, defaults: Flags, store: FileStore): Promise<Scenario[]> {
  const { file, rows, lines, separator, warnings } = await readRows(await readInput(table));
  for (const warning of warnings) warn(warning);
  const start = Math.max(
    0,
    rows.findIndex((row) => row.some((cell) => /^(graph|sites)$/i.test(cell ?? ""))),
  );
  const columns = columnsOf(rows[start] ?? [], { file, line: lines[start] });
  const nameColumn = columns.findIndex((column) => column?.name() === "name");
  const lineOfName = new Map<string, number>();
  const scenarios: Scenario[] = [];
  for (let row = start + 1; row < rows.length; row++) {
    const line = lines[row];
    const name = rows[row][nameColumn] ?? `line ${line}`;
    try {
      if (lineOfName.has(name))
        throw new InputError(`The name is taken by line ${lineOfName.get(name)}. Choose another.`);
      lineOfName.set(name, line);
      const cells = cellsOf(rows[row], columns, path.dirname(table), separator === ";");
      scenarios.push({ name, task: await taskOf(cells, defaults, store) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      scenarios.push({ name, error: new InputError(error.message, { file, line }).message });
    }
  }
  return scenarios;
}

/** The option for each column, or null for one that is only for people. */
function columnsOf(header: readonly (string | undefined)[], place: Place): (Option | null | undefined)[] {
  const own = [
    flag("--name <NAME>", ""),
    flag("--graph <FILE>", ""),
    flag("--command <NAME>", "", ["solve", "cheapest", "coverage"]),
  ];
  const options = [...own, ...scenarioFlags()];
  const bare = (name: string) => name.toLowerCase().replace(/[-_\s]/g, "");
  if (!header.some((name) => name && ["graph", "sites"].includes(bare(name)))) {
    throw new InputError("There is no column graph. Start the table with: name,graph,vertices,budget", place);
  }
  return header.map((name, column) => {
    if (name === undefined) return undefined;
    if (FOR_PEOPLE.test(bare(name))) return null;
    if (header.findIndex((other) => other && bare(other) === bare(name)) < column) {
      throw new InputError(`The column ${quote(name)} is there twice. Remove one.`, place);
    }
    const option = options.find((known) => bare(known.name()) === bare(name));
    if (option) return option;
    const advice =
      "Name it after a flag of domsack solve, such as budget or max-size, or start its name with # to skip it.";
    throw new InputError(`The column ${quote(name)} is not known. ${advice}`, place);
  });
}

function cellsOf(
  row: readonly (string | undefined)[],
  columns: readonly (Option | null | undefined)[],
  folder: string,
  decimalCommas: boolean,
): Cells {
  const cells: Record<string, unknown> = {};
  for (const [column, text] of row.entries()) {
    const option = columns[column];
    if (text === undefined || option === null) continue;
    if (!option) throw new InputError(`${quote(text)} is in a column with no name. Is there a separator too many?`);
    const name = option.attributeName();
    if (PATHS.includes(name)) cells[name] = path.isAbsolute(text) ? text : path.join(folder, text);
    else cells[name] = parseCell(option, text, decimalCommas);
  }
  return cells;
}

function parseCell(option: Option, text: string, decimalCommas: boolean): unknown {
  const refuse = (advice: string) => new InputError(`The ${option.name()} is ${quote(text)}. ${advice}`);
  if (option.isBoolean()) {
    if (YES.test(text) || NO.test(text)) return YES.test(text);
    throw refuse("Write yes or no.");
  }
  if (!option.parseArg) return text;
  if (decimalCommas && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    throw refuse("That could be thousands or a fraction. Leave out the mark, or add a 0 to the fraction.");
  }
  try {
    return option.parseArg(decimalCommas ? text.replace(",", ".") : text, undefined);
  } catch (error) {
    throw error instanceof InvalidArgumentError ? refuse(error.message) : error;
  }
}

async function taskOf(
  { name, graph, command = "solve", ...cells }: Cells,
  defaults: Flags,
  store: FileStore,
): Promise<Task> {
  const namesCost = cells.cost !== undefined;
  const { paths, settings } = splitFlags(graph, { ...defaults, ...(namesCost && { weight: undefined }), ...cells });
  if (graph === undefined && !(paths.sites && paths.places))
    throw new InputError("The graph is missing. Name its file, or both sites and places.");
  return { command, inputs: await mapInputs(paths, (file) => store.refer(file)), settings };
}
