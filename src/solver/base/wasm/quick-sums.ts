// The passes of sums.ts, in WebAssembly for the lengths at which they would still be interpreted.
import * as sums from "../sums.js";
import { Machine } from "./machine.js";

/** Below this, a call costs more than the pass. Above that, JavaScript gets compiled during the first pass. */
const MIN_LENGTH = 400;
const MAX_LENGTH = 100_000;

type Argument = Float64Array | Int32Array | Uint8Array | number;

function quick<Name extends keyof typeof sums>(name: Name, pass: (typeof sums)[Name]): (typeof sums)[Name] {
  const plain = pass as (...values: Argument[]) => Float64Array;
  return (first: Float64Array, ...rest: Argument[]) => {
    const machine = first.length >= MIN_LENGTH && first.length <= MAX_LENGTH ? Machine.borrow() : undefined;
    if (!machine) return plain(first, ...rest);
    const values = [first, ...rest].map((value) => (typeof value === "number" ? value : machine.put(value)));
    return machine.giveBack(new Float64Array(machine.bytes(machine.exports[name](...values)).buffer));
  };
}

export const weigh = quick("weigh", sums.weigh);
export const chosenSums = quick("chosenSums", sums.chosenSums);
export const signedSums = quick("signedSums", sums.signedSums);
export const magnitudeSums = quick("magnitudeSums", sums.magnitudeSums);
export const sampledRatios = quick("sampledRatios", sums.sampledRatios);
