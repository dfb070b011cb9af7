// An EPANET input file: junctions, reservoirs and tanks are vertices, and pipes, pumps and valves are edges.
import { InputError, quote } from "../../model/errors.js";
import { counted, grouped } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { MAX_FEATURES } from "../base/limits.js";
import { eachLine, type Source, textOf } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";

const NODES = ["JUNCTIONS", "RESERVOIRS", "TANKS"];
const LINKS = ["PIPES", "PUMPS", "VALVES"];
const READ = [...NODES, ...LINKS, "DEMANDS", "COORDINATES", "STATUS", "OPTIONS", "BACKDROP"];
/** With these units of flow, lengths are feet. The default is GPM. */
const US_FLOWS = /^(CFS|GPM|MGD|IMGD|AFD)$/i;

interface Row {
  cells: string[];
  line: number;
}

/** Its lines are split only as they are read, which takes far less memory. */
interface Section {
  texts: string[];
  lines: number[];
}

function rowAt({ texts, lines }: Section, index: number): Row {
  const words = texts[index].split(";", 1)[0].match(/"[^"]*"|\S+/g) ?? [];
  return { cells: words.map((word) => (word[0] === '"' ? word.slice(1, -1) : word)), line: lines[index] };
}

export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const sections = await readSections(source, context);
  const each = async (name: string, visit: (row: Row) => void) => {
    const section = sections.get(name);
    if (section) await context.each(section.texts.length, (i) => visit(rowAt(section, i)));
  };
  const unitsOf = (name: string) =>
    sections
      .get(name)
      ?.texts.flatMap((text) => /^\s*units?\s+(\w+)/i.exec(text)?.[1] ?? [])
      .at(-1);
  const numberAt = ({ cells, line }: Row, column: number, what: string) => {
    if (Number.isFinite(Number(cells[column] || NaN))) return Number(cells[column]);
    const found = column < cells.length ? quote(cells[column]) : "the end of the line";
    throw new InputError(`expected the ${what} of ${quote(cells[0])} as a number, but found ${found}.`, { file, line });
  };
  const builder = new GraphBuilder(file, context.options);
  const nodeAt = ({ cells, line }: Row, column: number) => {
    const node = builder.rowOf(cells[column] ?? "");
    if (node >= 0) return node;
    const found =
      column < cells.length ? `${quote(cells[column])} is no junction, reservoir or tank` : "a node is missing";
    throw new InputError(`${found}. Add it, or correct the line.`, { file, line });
  };

  const demands: number[] = [];
  for (const section of NODES) {
    await each(section, (row) => {
      const node = builder.declare(row.cells[0], row.line);
      demands[node] = section === "JUNCTIONS" && row.cells.length > 2 ? numberAt(row, 2, "demand") : 0;
      builder.attributes.set(node, "type", section.slice(0, -1).toLowerCase());
    });
  }
  if (demands.length === 0) throw new InputError("has no [JUNCTIONS], which an EPANET network needs.", { file });
  // The categories under [DEMANDS] replace a junction's own demand, and add up.
  const replaced = new Set<number>();
  await each("DEMANDS", (row) => {
    if (/^multiply$/i.test(row.cells[0]) && builder.rowOf(row.cells[0]) < 0) return;
    const node = nodeAt(row, 0);
    demands[node] = Number(((replaced.has(node) ? demands[node] : 0) + numberAt(row, 1, "demand")).toPrecision(15));
    replaced.add(node);
  });
  for (const [node, demand] of demands.entries()) builder.attributes.set(node, "demand", Math.max(0, demand));
  const inflows = demands.filter((demand) => demand < 0).length;
  if (inflows > 0)
    context.warn(`${counted(inflows, "junction has", "junctions have")} a negative demand, which counts as 0.`, {
      file,
    });

  const axes = /^degrees$/i.test(unitsOf("BACKDROP") ?? "") ? ["lon", "lat"] : ["x", "y"];
  await each("COORDINATES", (row) => {
    // EPANET overlooks the position of a node that it does not know.
    const node = builder.rowOf(row.cells[0]);
    if (node >= 0)
      for (const [i, axis] of axes.entries()) builder.attributes.set(node, axis, numberAt(row, i + 1, axis));
  });
  const closed = new Set<string>();
  for (const section of LINKS) {
    await each(section, (row) => {
      const { cells, line } = row;
      for (const end of [1, 2]) nodeAt(row, end);
      builder.addEdge(cells[1], cells[2], false, line);
      const length = section === "PIPES" ? numberAt(row, 3, "length") : 0;
      builder.measure((name) => (/^length$/i.test(name) ? length : undefined), line);
      if (section === "PIPES" && cells.slice(6).some((cell) => /^closed$/i.test(cell))) closed.add(cells[0]);
    });
  }
  await each("STATUS", ({ cells }) => (/^closed$/i.test(cells[1]) ? closed.add(cells[0]) : closed.delete(cells[0])));
  if (closed.size > 0) {
    const found = `${counted(closed.size, "link is", "links are")} closed at the start, such as ${quote([...closed][0])}.`;
    context.warn(`${found} Each is an edge all the same, as it may be opened. Delete any that should not be.`, {
      file,
    });
  }
  builder.edgeAttributes.add("length");
  const draft = builder.finish();
  const unit = US_FLOWS.test(unitsOf("OPTIONS") ?? "GPM") ? "ft" : "m";
  return { ...draft, measured: draft.measured && { ...draft.measured, unit } };
}

async function readSections(source: Source, context: Context): Promise<Map<string, Section>> {
  const { file } = source;
  const sections = new Map(READ.map((name): [string, Section] => [name, { texts: [], lines: [] }]));
  let section: Section | undefined;
  let isOver = false;
  await eachLine(await textOf(source, context), context, (text, line) => {
    const heading = /^\s*\[(\w+)\]/.exec(text)?.[1].toUpperCase();
    if (heading === "CONDUITS")
      throw new InputError("is a SWMM model, not an EPANET one. Give its conduits as a table.", { file, line });
    isOver ||= heading === "END";
    if (heading !== undefined) section = isOver ? undefined : sections.get(heading);
    if (!section || heading !== undefined || !/^\s*[^\s;]/.test(text)) return;
    section.texts.push(text);
    if (section.lines.push(line) > MAX_FEATURES) {
      throw new InputError(`a section has over ${grouped(MAX_FEATURES)} lines, which is the limit.`, { file, line });
    }
  });
  return sections;
}
