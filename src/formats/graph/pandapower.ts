// A grid as pandapower's to_json writes it: tables of pandas, each as JSON inside a string.
import { InputError, quote } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { isObject, type JsonFile, type JsonObject } from "../bytes/json-text.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";

/** Each table of branches, the columns of its buses, and the letter by which switches name it. */
const BRANCHES: [table: string, buses: string[], switched?: string][] = [
  ["line", ["from_bus", "to_bus"], "l"],
  ["trafo", ["hv_bus", "lv_bus"], "t"],
  ["trafo3w", ["hv_bus", "mv_bus", "lv_bus"], "t3"],
  ["impedance", ["from_bus", "to_bus"]],
  ["tcsc", ["from_bus", "to_bus"]],
  ["dcline", ["from_bus", "to_bus"]],
  ["switch", ["bus", "element"]],
];

export async function readPandapower({ file, root }: JsonFile, context: Context): Promise<Draft> {
  const net = isObject(root) && isObject(root._object) ? root._object : {};
  const rowsOf = (name: string) => readFrame(net[name], name, file);
  const builder = new GraphBuilder(file, context.options);
  const dead = new Set<unknown>();
  for (const { index, name, in_service } of rowsOf("bus")) {
    const row = builder.declare(String(index), 0);
    builder.attributes.set(row, "name", name);
    if (in_service !== false) continue;
    dead.add(index);
    for (const flag of ["forbidden", "exempt"]) builder.attributes.set(row, flag, true);
  }
  const busOf = (id: unknown, table: string) => {
    if (builder.rowOf(String(id)) >= 0) return builder.rowOf(String(id));
    const found = id === undefined ? "has a row without its bus" : `names the bus ${quote(id)}, which is not there`;
    throw new InputError(`the pandapower table ${quote(table)} ${found}. Save the grid again with to_json.`, { file });
  };
  const loads = rowsOf("load").filter(({ in_service }) => in_service !== false);
  const demands = new Map<number, number>();
  for (const { bus, p_mw, scaling } of loads) {
    const row = busOf(bus, "load");
    demands.set(row, (demands.get(row) ?? 0) + (Number(p_mw) * Number(scaling ?? 1) || 0));
  }
  const open = new Set(
    rowsOf("switch").flatMap(({ et, element, bus, closed }) => (closed === false ? [`${et} ${element} ${bus}`] : [])),
  );
  let unused = 0;
  for (const [table, columns, switched] of BRANCHES) {
    const rows = rowsOf(table).filter(({ et }) => table !== "switch" || et === "b");
    await context.each(rows.length, (i) => {
      const row = rows[i];
      const all = columns.map((column) => row[column]);
      for (const bus of all) busOf(bus, table);
      const buses = all.filter((bus) => !dead.has(bus) && !open.has(`${switched} ${row.index} ${bus}`)).map(String);
      if (row.in_service === false || row.closed === false || buses.length < 2) return void unused++;
      for (const [first, from] of buses.entries()) {
        for (const to of buses.slice(first + 1)) {
          builder.addEdge(from, to, false, 0);
          builder.measure((name) => (name !== "length_km" ? undefined : table === "line" ? row.length_km : 0), 0);
        }
      }
    });
  }
  const busCount = rowsOf("bus").length;
  if (busCount === 0) throw new InputError("is a pandapower grid without buses.", { file });
  for (let row = 0; loads.length > 0 && row < busCount; row++) {
    builder.attributes.set(row, "demand", Math.max(0, Number((demands.get(row) ?? 0).toPrecision(12))));
  }
  if (unused > 0)
    context.note(`left out ${counted(unused, "branch", "branches")} that are open or out of service.`, { file });
  if (dead.size > 0)
    context.note(`${counted(dead.size, "bus is", "buses are")} out of service: exempt and forbidden.`, { file });
  if (rowsOf("line").some(({ length_km }) => length_km !== undefined)) builder.edgeAttributes.add("length_km");
  const { attributes, measured, ...draft } = builder.finish();
  const lineOf = () => undefined;
  return {
    ...draft,
    lineOf,
    attributes: attributes && { ...attributes, lineOf },
    measured: measured && { ...measured, table: { ...measured.table, lineOf } },
  };
}

function readFrame(frame: unknown, name: string, file: string): JsonObject[] {
  if (frame === undefined) return [];
  try {
    const { columns, index, data } = JSON.parse((frame as { _object: string })._object);
    return data.map((cells: unknown[], row: number) => ({
      ...Object.fromEntries(
        columns.map((column: string, i: number) => [column, isObject(cells[i]) ? undefined : cells[i]]),
      ),
      index: Number(index[row]),
    }));
  } catch {
    throw new InputError(`the pandapower table ${quote(name)} cannot be read. Save the grid again with to_json.`, {
      file,
    });
  }
}
