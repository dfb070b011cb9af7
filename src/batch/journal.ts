// A journal is a file of JSON lines, one for each scenario. Lines are appended as results arrive, and the file is put
// in order at the end. A result is found again by its `input`, the key of its task.
import { InputError, type Result } from "../index.js";
import type { TaskOutcome } from "./task.js";

const VERSION = 1;

/** What is printed for a scenario. */
export type Row = { name: string } & ((Result & { warnings?: string[]; error?: undefined }) | { error: string });

type Entry = Row & {
  version: number;
  input?: string;
  /** On an error: the result that it replaced, so that a missing file or a slip in the table loses nothing. */
  previous?: Entry;
};

export function rowFrom(name: string, outcome: TaskOutcome): Row {
  if (!outcome.result) return { name, error: outcome.error };
  return { name, ...outcome.result, ...(outcome.warnings && { warnings: outcome.warnings }) };
}

export class Journal {
  private readonly byKey = new Map<string, Entry>();
  /** The last result under each name. */
  private readonly byName = new Map<string, Entry>();
  /** The complete lines of the file as it was found. */
  readonly intact: string;

  /** Refuses any other kind of file, which would be overwritten. */
  constructor(text: string, file: string) {
    const lines = text.replace(/^\ufeff/, "").split("\n");
    // A kill can cut the last line short.
    const last = lines[lines.length - 1];
    const isCut = '{"name":'.startsWith(last.slice(0, 8).replaceAll("\0", "")) && !parse(last);
    if (isCut) lines.pop();
    for (const [index, line] of lines.entries()) {
      if (line.trim() !== "") this.take(checked(parse(line), file, index + 1));
    }
    this.intact = lines.map((line) => `${line}\n`).join("");
  }

  /** The stored result of a task. Errors are never reused, as their cause may be gone. */
  find(key: string): TaskOutcome | undefined {
    const entry = this.byKey.get(key);
    if (!entry || entry.error !== undefined) return undefined;
    const { name, version, input, previous, warnings, ...result } = entry;
    return { result, warnings };
  }

  /** The line to store for a scenario. */
  lineOf(row: Row, key: string | undefined): string {
    const previous = row.error === undefined ? undefined : this.byName.get(row.name);
    return `${JSON.stringify({ ...row, version: VERSION, input: key, previous })}\n`;
  }

  /** The lines of results that belong to none of these names and keys. */
  others(names: ReadonlySet<string>, keys: ReadonlySet<string | undefined>): string[] {
    const entries = [...this.byName.values()].filter(({ name, input }) => !names.has(name) && !keys.has(input));
    return entries.map((entry) => `${JSON.stringify(entry)}\n`);
  }

  private take(entry: Entry): void {
    const solved = entry.error === undefined ? entry : entry.previous;
    if (solved?.input === undefined) return;
    this.byKey.set(solved.input, solved);
    this.byName.set(solved.name, solved);
  }
}

function parse(line: string): Entry | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

function checked(entry: Entry | undefined, file: string, line: number): Entry {
  if (entry && entry.version > VERSION) {
    const found = `These results have version ${entry.version}, and this release reads ${VERSION}.`;
    throw new InputError(`${found} Upgrade domsack.`, { file, line });
  }
  if (entry?.version === VERSION && typeof entry.name === "string" && ("status" in entry || "error" in entry))
    return entry;
  const advice = line === 1 ? "Choose another name for the output." : "Remove the line, or choose another output.";
  throw new InputError(`This is not a result of domsack batch, and the file was left as it is. ${advice}`, {
    file,
    line,
  });
}
