import type { Result } from "../index.js";

export const EXIT = {
  yes: 0,
  no: 1,
  badInput: 2,
  undecided: 3,
  /** A fault of the program. Node's own code for that, 1, would read as a proven no. */
  fault: 70,
  interrupted: 130,
} as const;

export function exitCodeOf({ status, targetMet, faults }: Result): number {
  if (faults) return EXIT.fault;
  if (status === "infeasible" || targetMet === false) return EXIT.no;
  return status === "unknown" || targetMet === null ? EXIT.undecided : EXIT.yes;
}
