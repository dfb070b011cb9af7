// A short solve ends while its loops are still interpreted, so the solver has them compiled ahead: see "Code that is
// also WebAssembly" in docs/contributing.md. Where it is not loaded, they run as they are.

/** Gives undefined to decline. */
type Accelerator = (name: string, values: unknown[]) => { result: unknown } | undefined;

let accelerator: Accelerator | undefined;

export function accelerateWith(given: Accelerator): void {
  accelerator = given;
}

/** For one pass: below this size, a call costs more than the loop. Above, JavaScript gets compiled on the way. */
export function isHotSize(size: number): boolean {
  return size >= 200 && size <= 100_000;
}

/** `name` is the function's own, which a minifier may change. By default its first argument is an array, whose size decides. */
export function hot<Values extends unknown[], T>(
  name: string,
  plain: (...values: Values) => T,
  suits: (first: Values[0], second: Values[1], third: Values[2]) => boolean = (first) =>
    isHotSize((first as ArrayLike<number>).length),
): (...values: Values) => T {
  return (...values) => {
    const done = suits(values[0], values[1], values[2]) && accelerator?.(name, values);
    return done ? (done.result as T) : plain(...values);
  };
}

/** In such code `number` is a 32-bit integer, and this is any number. */
export type Real = number;
