import { checkDecomposition } from "../../model/check/decomposition.js";
import { InputError } from "../../model/errors.js";
import type { Decomposition } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import { counted } from "../../words/text.js";
import type { InputFile } from "../base/types.js";
import { concatenated } from "../bytes/raw.js";
import { Scanner } from "../bytes/scanner.js";
import { sourceOf } from "../bytes/source.js";
import { isPacked } from "../bytes/unpack.js";
import { encoded, type Lines } from "../write/pieces.js";

/** Reads a PACE `.td` file, and checks that it is a tree decomposition of the problem's graph. */
export function readDecomposition({ name, bytes }: InputFile, problem: Problem): Decomposition {
  if (isPacked(bytes)) throw new InputError("is packed. Unpack the decomposition first.", { file: name });
  const scanner = new Scanner(sourceOf(name, bytes));
  const { bagCount, bagSize, place } = readHeader(scanner, problem);
  const numbered = new Map<number, number[]>();
  const edges: [number, number][] = [];
  const bagNumber = () => {
    const bag = scanner.integer("the number of a bag");
    if (bag < 1 || bag > bagCount) throw scanner.error(`there is no bag ${bag}: the header allows 1 to ${bagCount}.`);
    return bag - 1;
  };
  while (scanner.skipToContent("c")) {
    if (scanner.atDigit()) edges.push([bagNumber(), bagNumber()]);
    else if (scanner.word() === "b") {
      const bag = bagNumber();
      if (numbered.has(bag)) throw scanner.error(`bag ${bag + 1} is listed twice. List each once.`);
      const vertices: number[] = [];
      while (!scanner.atLineEnd()) vertices.push(scanner.vertex(problem.vertexCount));
      numbered.set(bag, vertices);
    } else throw scanner.error('expected a bag such as "b 1 4 5", or an edge between bags such as "1 2".');
    scanner.endLine();
  }
  if (numbered.size < bagCount) throw scanner.cutShort(counted(bagCount, "bag"), numbered.size, place.line ?? 1);
  const bags = Array.from({ length: bagCount }, (_, bag) => numbered.get(bag) ?? []);
  if (largest(bags) !== bagSize) {
    throw new InputError(
      `the header says that the largest bag holds ${bagSize}, but it holds ${largest(bags)}.`,
      place,
    );
  }
  checkDecomposition(problem, { bags, edges }, { file: name });
  return { bags, edges };
}

function readHeader(scanner: Scanner, { vertexCount }: Problem) {
  scanner.skipToContent("c");
  const { place } = scanner;
  if (scanner.word() !== "s" || scanner.word() !== "td") {
    throw scanner.error('expected the header "s td BAGS LARGEST VERTICES" of a tree decomposition.');
  }
  const bagCount = scanner.integer("the number of bags");
  const bagSize = scanner.integer("the size of the largest bag");
  const claimed = scanner.integer("the number of vertices");
  if (claimed !== vertexCount) {
    throw scanner.error(`the header says ${claimed} vertices, but the graph has ${vertexCount}. Give its own file.`);
  }
  scanner.endLine();
  return { bagCount, bagSize, place };
}

function largest(bags: readonly number[][]): number {
  return bags.reduce((size, bag) => Math.max(size, bag.length), 0);
}

/** A PACE `.td` file. Vertices are numbered from 1 in input order. */
export function writeDecomposition(decomposition: Decomposition, vertexCount: number): Uint8Array {
  return concatenated([...encoded(decompositionLines(decomposition, vertexCount))]);
}

export function* decompositionLines({ bags, edges }: Decomposition, vertexCount: number): Lines {
  yield `s td ${bags.length} ${largest(bags)} ${vertexCount}`;
  for (const [bag, vertices] of bags.entries()) yield ["b", bag + 1, ...vertices.map((v) => v + 1)].join(" ");
  for (const [one, other] of edges) yield `${one + 1} ${other + 1}`;
}
