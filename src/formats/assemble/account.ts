// Once all is read: what was taken and what was not, of columns and of options, from the ledger alone.

import { InputError, quote } from "../../model/errors.js";
import { flagOf } from "../../model/spec/options.js";
import { listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import type { ColumnRole, Entry } from "../base/ledger.js";
import { choicesIn, isAbout, optionsOfFile } from "../base/scopes.js";
import type { ColumnReading, FileReading } from "../base/types.js";
import { isCode, isSerial } from "../table/id-columns.js";
import { isDistanceName, rolesOf, simplified } from "../table/roles.js";
import { placeOf, type Table, textOfCell } from "../table/table.js";
import { warnOfUnreadRules } from "./unused.js";

export function account(context: Context): FileReading[] {
  const { entries } = context.ledger;
  for (const entry of entries) if (entry.role !== "edges") describeVertices(entry, context);
  checkOptions(context);
  return entries.map(({ role, table: { file, sheet, names }, taken }) => {
    const own = optionsOfFile(role === "edges" ? "graph" : role, file, context.options);
    const isNamed = (as: ColumnRole) => as !== "node" && { ...context.options, ...own }[as as "id"] !== undefined;
    const uses = [...taken].map(
      ([as, name]): ColumnReading => ({
        name,
        role: as,
        why: isNamed(as) ? "named" : isKnown(name, as) ? "known" : "guessed",
      }),
    );
    const columns = [...new Set([...names, ...uses.map(({ name }) => name)])].flatMap((name): ColumnReading[] => {
      const roles = uses.filter((use) => use.name === name);
      return roles.length > 0 ? roles : [{ name, why: "unused" }];
    });
    return { file, ...(sheet !== undefined && { sheet }), role, columns };
  });
}

function isKnown(name: string, role: ColumnRole): boolean {
  return (
    role === "node" ||
    role === "oneway" ||
    (role === "distance" || role === "along" || role === "speed"
      ? isDistanceName(name)
      : rolesOf(name, {}).includes(role))
  );
}

function describeVertices({ role, table: named, taken }: Entry, context: Context): void {
  const table = named as Table;
  const place = placeOf(table);
  const roles = [...taken].map(([as, name]) => `${as} from ${quote(name)}`);
  if (roles.length > 0) context.note(`took ${roles.join(", ")}.`, place);
  const used = new Set(taken.values());
  const untaken = table.names.filter((name, column) => !used.has(name) || table.names.indexOf(name) < column);
  const ones = context.ledger.ones.get(role) ?? [];
  warnOfUnreadRules(
    untaken,
    table,
    context.with({
      ...(role === "places" && { radius: "none", capacity: "none", existing: "none" }),
      ...table.options,
    }),
  );
  const unused = untaken.filter((name) => {
    if (ones.length > 0 && (isSerial(name) || isCode(name) || simplified(name) === "id")) return false;
    if (table.spreadsheet) return true;
    const first = table.columns[table.names.indexOf(name)].find((cell: unknown) => cell !== undefined);
    return /^\d/.test(textOfCell(first)) && rolesOf(name, {}).every((other) => other === "demand");
  });
  if (unused.length === 0) return;
  const flags = ones.map((amount) => `--${amount} NAME`).join(" or ");
  if (ones.length > 0)
    context.warn(`every ${ones.join(" and ")} is 1, and ${listed(unused)} went unused. Choose with ${flags}.`, place);
  else if (table.spreadsheet) context.note(`did not use ${listed(unused)}.`, place);
}

function checkOptions(context: Context): void {
  const { options, ledger } = context;
  const choices = choicesIn(options.for);
  const stray = choices.find((choice) => !ledger.files.some(({ role, file }) => isAbout(choice, role, file)));
  if (stray)
    throw new InputError(
      `--for names ${quote(stray.scope)}, which is none of ${listed(ledger.files.flatMap(Object.values), 20)}.`,
    );
  const hasSheets = ledger.entries.some(({ table }) => table.sheet !== undefined);
  const isLayer = (name: string) => ledger.layers.has(name.trim().toLowerCase());
  const hasWays = ledger.has("distance") || ledger.has("along");
  const { heeded } = context;
  const idle: Record<string, (value: string) => string | false> = {
    layer: (value) => !isLayer(value) && !value.split(",").every(isLayer) && "no file has such a layer",
    sheet: () => !hasSheets && "no file is a workbook",
    edgeSheet: () => !hasSheets && "no file is a workbook",
    from: () => !ledger.has("from") && "no file has columns for the ends of edges",
    to: () => !ledger.has("to") && "no file has columns for the ends of edges",
    by: () => !heeded.has("by") && "no file has streets with their classes",
    speed: () => !heeded.has("speed") && "no times are measured along streets",
    travel: () => !heeded.has("travel") && "no file has streets",
    siteTag: () => !heeded.has("siteTag") && "no file is an .osm or .osm.pbf extract",
    placeTag: () => !heeded.has("placeTag") && "no file is an .osm or .osm.pbf extract",
    unit: () => !hasWays && "no column of distances or times is used",
  };
  for (const [name, value] of [...Object.entries(options), ...choices.map(({ name, value }) => [name, value])]) {
    const why = value !== undefined && value !== "none" && Object.hasOwn(idle, name) && idle[name](String(value));
    if (why) context.warn(`${flagOf(name)} ${quote(value)} went unused, as ${why}.`, {});
  }
}
