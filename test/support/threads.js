import { toProblem } from "../../src/input/problem.js";
import { encode } from "../../src/model/encode/encode.js";
import { randomProblem } from "./generate.js";

export const SETTINGS = { seed: 1, threads: 2, memoryBytes: 2 ** 31, deadline: Infinity };

export const coverOf = (graph, goal = "solve") => encode(toProblem(graph, {}), goal).cover;

/** Too wide for anything to prove during a test, though valid sets are easy to find. */
export function hardProblem(vertices = 1500) {
  const shape = { minVertices: vertices, maxVertices: vertices, degree: 10, variants: false, flags: false };
  return { ...randomProblem(1, { ...shape, values: "unit" }), budget: vertices / 2 };
}

/** Runs steps to their end, even past a proof, which leaves the worker warm for the next test. */
export async function toEnd(steps) {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await step.value;
  }
}
