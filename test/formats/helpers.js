import { expect } from "vitest";
import { readProblem } from "../../src/formats/index.js";
import { InputError } from "../../src/model/errors.js";

export const file = (name, content) => ({ name, bytes: typeof content === "string" ? Buffer.from(content) : content });
export const textOf = (bytes) => new TextDecoder().decode(bytes);

/** `options.vertices` may be the content of a table. */
export function read(name, content, { vertices, ...options } = {}) {
  const table = vertices === undefined || vertices.bytes ? vertices : file("sites.csv", vertices);
  return readProblem(file(name, content), { ...options, vertices: table });
}

/** A problem as plain lists, with edges such as "a-b" or "a>b". */
export function plain(problem) {
  const { vertexCount, directed, sources, targets, format, rules, tables, ...columns } = problem;
  const ids = problem.ids ?? Array.from({ length: vertexCount }, (_, vertex) => vertex + 1);
  const edges = [...sources].map((source, edge) => `${ids[source]}${directed ? ">" : "-"}${ids[targets[edge]]}`);
  return { ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, [...values]])), ids, edges };
}

export async function readPlain(...args) {
  return plain((await read(...args)).problem);
}

/** The message of the InputError with which a promise fails. */
export async function refusal(promise) {
  const error = await promise.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}
