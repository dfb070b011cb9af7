// Runs a function or a class as WebAssembly where that is at hand, and else as plain JavaScript from the same source.
// A short solve is over before the JavaScript engine has compiled its loops, and a long one gains by reusing memory.
// The build finds what to compile by these calls: see docs/contributing.md.

import { complete, type Job, type Steps } from "../steps.js";
import { CLASSES } from "./binary.js";
import { Machine } from "./machine.js";

/** WebAssembly frees nothing during a job and has 4 GB in all, so larger jobs stay in JavaScript. */
export const MAX_WASM_PAIRS = 8_000_000;
export const MAX_WASM_TRANSITIONS = 20_000_000;

/** `name` is the function's own, which a minifier may change. Its first argument says whether WebAssembly `suits`. */
export function dispatch<Values extends unknown[], T>(
  name: string,
  plain: (...values: Values) => T,
  suits: (first: Values[0]) => boolean,
): (...values: Values) => T {
  return (...values) => {
    const machine = suits(values[0]) ? Machine.borrow() : undefined;
    if (!machine) return plain(...values);
    const result = machine.call(name, values);
    machine.giveBack();
    return result as T;
  };
}

const machines = new WeakMap<object, Machine>();

/** `new Class(...values)`, or a stand-in with the same public members. Reading one of its arrays gives a copy. */
export function instantiate<Values extends unknown[], T extends object>(
  name: string,
  Class: new (...values: Values) => T,
  suits: boolean,
  ...values: Values
): T {
  const machine = suits ? Machine.borrow() : undefined;
  if (!machine) return new Class(...values);
  const self = machine.call(`${name}$new`, values);
  const call = (member: string, ...rest: unknown[]) => machine.call(`${name}$${member}`, [self, ...rest]);
  const standIn: Record<string, unknown> = {};
  for (const method of CLASSES[name].methods) standIn[method] = call.bind(undefined, method);
  for (const field of CLASSES[name].fields) {
    Object.defineProperty(standIn, field, { get: () => call(field), set: (value) => call(`${field}$set`, value) });
  }
  machines.set(standIn, machine);
  return standIn as T;
}

/** Frees the memory of an object from `instantiate` for the next. The object must not be used again. */
export function release(instance: object): void {
  machines.get(instance)?.giveBack();
  machines.delete(instance);
}

/** Runs a job from `instantiate` to its end, reads its result, and frees its memory for the next. */
export function* resultOf<T>(job: Job & { readonly result: T }): Steps<T> {
  yield* complete(job);
  const { result } = job;
  release(job);
  return result;
}
