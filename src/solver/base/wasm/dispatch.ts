// Runs a function or a class as WebAssembly where that is at hand, and else as plain JavaScript from the same source.
// A short solve is over before the JavaScript engine has compiled its loops, and a long one gains by reusing memory.
// The build finds what to compile by these calls: see docs/contributing.md.

import type { Incidence } from "../../../model/cover.js";
import { accelerateWith } from "../../../model/hot.js";
import { complete, type Job, type Steps } from "../steps.js";
import { CLASSES, SIGNATURES } from "./binary.js";
import { isOfType, Machine } from "./machine.js";

/** WebAssembly works on copies, and never hands memory back. So larger jobs stay in JavaScript, which gets time to warm up. */
export const MAX_WASM_PAIRS = 2_000_000;
export const MAX_WASM_TRANSITIONS = 4_000_000;

export function fitsWasm({ servers, candidateCount }: Incidence, mostPairs = MAX_WASM_PAIRS): boolean {
  return servers.items.length + candidateCount <= mostPairs;
}

accelerateWith((name, values) => {
  // A caller's array of another kind could change as it is copied, before it has been checked.
  const isStray =
    typeof values[0] === "object" && "length" in Object(values[0]) && !isOfType(values[0], SIGNATURES[name][1]);
  const machine = isStray ? undefined : Machine.borrow(name);
  if (!machine) return undefined;
  const result = machine.call(name, values);
  machine.giveBack();
  return { result };
});

const INSIDE = Symbol();
type StandIn = { [INSIDE]?: { machine: Machine; self: unknown } };
const prototypes = new Map<string, object>();

/** `new Class(...values)`, or a stand-in with the same public members. Reading one of its arrays gives a copy. */
export function instantiate<Values extends unknown[], T extends object>(
  name: string,
  Class: new (...values: Values) => T,
  suits: boolean,
  ...values: Values
): T {
  const machine = suits ? Machine.borrow(name) : undefined;
  if (!machine) return new Class(...values);
  const self = machine.call(`${name}$new`, values);
  const standIn: StandIn = Object.create(standInFor(name));
  standIn[INSIDE] = { machine, self };
  return standIn as T;
}

function standInFor(name: string): object {
  if (prototypes.has(name)) return prototypes.get(name) as object;
  const member = (key: string) => {
    const exported = `${name}$${key}`;
    return function (this: StandIn, ...values: unknown[]) {
      const inside = this[INSIDE];
      if (!inside) throw new Error(`${exported} was used after its release.`);
      return inside.machine.call(exported, [inside.self, ...values]);
    };
  };
  const prototype: Record<string, unknown> = {};
  for (const method of CLASSES[name].methods) prototype[method] = member(method);
  for (const field of CLASSES[name].fields)
    Object.defineProperty(prototype, field, { get: member(field), set: member(`${field}$set`) });
  prototypes.set(name, prototype);
  return prototype;
}

/** Frees the memory of an object from `instantiate` for the next. The object must not be used again. */
export function release(instance: object): void {
  const standIn: StandIn = instance;
  if (!standIn[INSIDE]) return;
  standIn[INSIDE].machine.giveBack();
  standIn[INSIDE] = undefined;
}

/** Runs a job from `instantiate` to its end, reads its result, and frees its memory for the next. */
export function* resultOf<T>(job: Job & { readonly result: T }): Steps<T> {
  try {
    yield* complete(job);
    return job.result;
  } finally {
    release(job);
  }
}
