import { InputError, quote } from "../../model/errors.js";
import type { Rules } from "../../model/spec/rules.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { eachLine, type Source, textOf } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";

const TYPE = 1;
const ISOLATED = 4;
const LOAD = 2;
const STATUS = 10;

interface Row {
  cells: string[];
  line: number;
}

/** A MATPOWER case: buses are vertices with their real load as profit, and branches in service are edges. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const { bus, branch } = await readMatrices(source, context);
  const builder = new GraphBuilder(file);
  let negative = 0;
  const isolated = new Set<number>();
  await context.each(bus.length, (i) => {
    const row = builder.declare(String(numberAt(bus[i], 0, "bus number", file)), bus[i].line);
    const isNegative = numberAt(bus[i], LOAD, "load", file) < 0;
    builder.attributes.set(row, "profit", isNegative ? 0 : bus[i].cells[LOAD]);
    if (isNegative) negative++;
    if (numberAt(bus[i], TYPE, "bus type", file) !== ISOLATED) return;
    isolated.add(Number(bus[i].cells[0]));
    for (const flag of ["forbidden", "exempt"]) builder.attributes.set(row, flag, true);
  });
  // A bus that is forbidden and exempt serves nothing. Its branches matter only to these rules.
  const { hops = 1, cover } = context.options as Rules;
  const usesEdges = hops > 1 || cover === "edges";
  let unused = 0;
  await context.each(branch.length, (i) => {
    const [from, to] = [0, 1].map((end) => numberAt(branch[i], end, "bus number", file));
    if (numberAt(branch[i], STATUS, "status", file) === 0 || (usesEdges && (isolated.has(from) || isolated.has(to))))
      unused++;
    else builder.addEdge(from, to, false, branch[i].line);
  });
  context.note("the profit of each bus is its real load, Pd.", { file });
  if (unused > 0) context.note(`left out ${counted(unused, "branch", "branches")} out of service.`, { file });
  if (isolated.size > 0) {
    const found = `${counted(isolated.size, "bus is", "buses are")} isolated (type 4): ${listed([...isolated])}.`;
    context.warn(`${found} Such a bus is not chosen, and needs no service.`, { file });
  }
  if (negative > 0) {
    context.warn(`${counted(negative, "bus has", "buses have")} a negative load, which counts as a profit of 0.`, {
      file,
    });
  }
  return builder.finish();
}

function numberAt({ cells, line }: Row, column: number, what: string, file: string): number {
  const value = Number(cells[column]);
  if (Number.isFinite(value)) return value;
  const found = column < cells.length ? quote(cells[column]) : "the end of the row";
  throw new InputError(`expected the ${what} in column ${column + 1} as a number, but found ${found}.`, { file, line });
}

async function readMatrices(source: Source, context: Context): Promise<Record<"bus" | "branch", Row[]>> {
  const { file } = source;
  const matrices = new Map<string, Row[]>();
  let rows: Row[] | undefined;
  let carried = "";
  let isComment = false;
  await eachLine(await textOf(source, context), context, (text, line) => {
    if (/^\s*%[{}]\s*$/.test(text)) isComment = text.includes("{");
    if (isComment) return;
    const [code, continued] = text.split("%", 1)[0].split("...", 2);
    carried += `${code} `;
    if (continued !== undefined) return;
    let rest = carried.trimStart();
    carried = "";
    const opening = /^(?:\w+\.)?(bus|branch)\s*=\s*\[/.exec(rest);
    if (opening) {
      rows = [];
      matrices.set(opening[1], rows);
      rest = rest.slice(opening[0].length);
    } else if (!rows && /^\w+\.(bus\([^=]*\b(PD|3)|branch\([^=]*\b(BR_STATUS|11))\b[^=]*=/.test(rest)) {
      context.warn("this code changes loads or branches, and is not run. The tables were read as written.", {
        file,
        line,
      });
    }
    if (!rows) return;
    const [inside, after] = rest.split("]", 2);
    for (const row of inside.split(";")) {
      const cells = row.match(/[^\s,]+/g);
      if (cells) rows.push({ cells, line });
    }
    if (after !== undefined) rows = undefined;
  });
  if (rows) throw new InputError('a matrix has no closing "]". The file may be cut short.', { file });
  const [bus, branch] = [matrices.get("bus"), matrices.get("branch")];
  if (bus && branch) return { bus, branch };
  throw new InputError(`has no "mpc.${bus ? "branch" : "bus"} = [...]", which a MATPOWER case needs.`, { file });
}
