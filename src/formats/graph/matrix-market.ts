import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { checkEdgeCount, checkVertexCount } from "../base/limits.js";
import { asksForSides } from "../base/options.js";
import { Scanner } from "../bytes/scanner.js";
import { headOf, type Source } from "../bytes/source.js";
import { type Draft, EdgeList, twoSided } from "../draft/draft.js";

const BANNER = /^\s*%+\s*MatrixMarket\s+matrix\s+(coordinate|array)\s+(\w+)\s+([\w-]+)/i;

/** Each entry that is not zero is an edge from its row to its column. A matrix that is not square is bipartite. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const scanner = new Scanner(source);
  const [, layout, field, symmetry] = BANNER.exec(headOf(source, 1024).toLowerCase()) ?? [];
  if (!layout) throw scanner.error('expected a banner such as "%%MatrixMarket matrix coordinate pattern symmetric".');
  scanner.skipToContent("%");
  const { place, line } = scanner;
  const rows = scanner.integer("the number of rows");
  const columns = scanner.integer("the number of columns");
  const isGeneral = symmetry === "general";
  if (layout === "array" && !isGeneral && rows !== columns) {
    throw scanner.error(`a matrix of ${rows} by ${columns} cannot be ${symmetry}. Correct its size, or the banner.`);
  }
  // A dense matrix lists its entries by columns; a symmetric one only from the diagonal, or from below it, down.
  const firstRow = (column: number) => (isGeneral ? 0 : column + Number(symmetry === "skew-symmetric"));
  const denseCount = isGeneral ? rows * columns : ((rows - firstRow(0)) * (rows - firstRow(0) + 1)) / 2;
  const entryCount = layout === "array" ? denseCount : scanner.integer("the number of entries");
  const offset = rows === columns ? 0 : rows;
  checkVertexCount(offset + columns, place);
  checkEdgeCount(entryCount, place);
  scanner.endLine();

  const hasSides = asksForSides(context.options) && isGeneral;
  const edges = new EdgeList(file);
  let [found, row, column] = [0, firstRow(0) - 1, 0];
  await context.repeat(() => {
    if (!scanner.skipToContent("%")) return false;
    if (found++ === entryCount) throw scanner.error(`there are more entries than the header's ${entryCount}.`);
    if (layout === "coordinate") {
      row = scanner.vertex(rows);
      column = scanner.vertex(columns);
    } else if (++row === rows) row = firstRow(++column);
    if (field === "pattern" || !isZero(scanner)) edges.add(row, hasSides ? column : offset + column);
    scanner.nextLine();
    return true;
  });
  if (found < entryCount) throw scanner.cutShort(counted(entryCount, "entry", "entries"), found, line);
  if (layout === "coordinate" && edges.count < found) {
    context.note(`an entry of 0 is no edge: left out ${found - edges.count}.`, { file });
  }
  if (hasSides) return { ...twoSided(edges, { vertexCount: rows }, { vertexCount: columns }), inOrder: true };
  if (offset > 0) {
    context.note(`the matrix is not square: its rows are vertices 1 to ${rows}, and its columns follow.`, { file });
  }
  return { ...edges.ends(), directed: isGeneral && rows === columns, vertexCount: offset + columns };
}

/** Reads the value, which has two parts if it is complex. */
function isZero(scanner: Scanner): boolean {
  if (scanner.atLineEnd()) throw scanner.expected("the entry's value");
  while (!scanner.atLineEnd()) {
    if (scanner.atAny("123456789") || Number(scanner.word()) !== 0) return false;
  }
  return true;
}
