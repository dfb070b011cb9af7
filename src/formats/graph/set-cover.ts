// Lists of the sites that serve each place: OR-Library set cover, and PACE hitting set.
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { checkVertexCount } from "../base/limits.js";
import { Scanner } from "../bytes/scanner.js";
import type { Source } from "../bytes/source.js";
import { type Draft, EdgeList, twoSided } from "../draft/draft.js";
import { AttributeTable } from "../table/table.js";

const COMMENTS = "c#";

/** `ROWS COLUMNS`, each column's cost, and for each row a count and that many columns. Line ends mean nothing. */
export async function readOrLibrary(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const scanner = new Scanner(source);
  scanner.skipToContent(COMMENTS);
  const { place, line } = scanner;
  const rows = scanner.integer("the number of rows");
  scanner.skipToContent(COMMENTS);
  const columns = scanner.integer("the number of columns");
  checkVertexCount(rows + columns, place);
  const costs = new AttributeTable(file);
  const lines: number[] = [];
  await context.each(columns, (column) => {
    if (!scanner.skipToContent(COMMENTS)) throw scanner.cutShort(counted(columns, "column"), column, line);
    lines.push(scanner.line);
    costs.set(column, "cost", scanner.word());
  });
  const edges = new EdgeList(file);
  let [row, left] = [-1, 0];
  await context.repeat(() => {
    if (left === 0 && row === rows - 1) return false;
    if (!scanner.skipToContent(COMMENTS)) throw scanner.cutShort(counted(rows, "row"), row + Number(left === 0), line);
    if (left-- > 0) edges.add(scanner.vertex(columns), row);
    else [row, left] = [row + 1, scanner.integer("the number of columns that cover a row")];
    return true;
  });
  if (scanner.skipToContent(COMMENTS)) {
    const advice =
      "A file that lists the rows of each column, as the original rail files do, must be turned round first.";
    throw scanner.error(`there is more after the header's ${counted(rows, "row")}. ${advice}`);
  }
  const attributes = costs.finish(columns, (column) => lines[column]);
  return twoSided(edges, { vertexCount: columns, attributes }, { vertexCount: rows });
}

/** `p hs ELEMENTS SETS`, then each set's elements on a line. */
export async function readHittingSet(source: Source, context: Context): Promise<Draft> {
  const scanner = new Scanner(source);
  scanner.skipToContent(COMMENTS);
  const { place, line } = scanner;
  if (scanner.word() !== "p" || scanner.word() !== "hs") {
    throw scanner.error('expected the header "p hs ELEMENTS SETS" of a PACE hitting set.');
  }
  const elements = scanner.integer("the number of elements");
  const sets = scanner.integer("the number of sets");
  checkVertexCount(elements + sets, place);
  scanner.endLine();
  const edges = new EdgeList(source.file);
  await context.each(sets, (set) => {
    if (!scanner.skipToContent(COMMENTS)) throw scanner.cutShort(counted(sets, "set"), set, line);
    while (!scanner.atLineEnd()) edges.add(scanner.vertex(elements), set);
  });
  if (scanner.skipToContent(COMMENTS)) throw scanner.error(`there are more sets than the header's ${sets}.`);
  return twoSided(edges, { vertexCount: elements }, { vertexCount: sets });
}
