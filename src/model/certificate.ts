import type { ProblemOptions, SolveOptions } from "./options.js";
import type { VertexId } from "./problem.js";
import type { Question } from "./spec/questions.js";

export const CERTIFICATE_MEGABYTES = 500;

/** What a certificate proves, about the field that its question optimises. */
export interface Proven {
  question: Question;
  /** `feasible` has a plan and a bound that do not meet, and `unknown` only a bound. */
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  /** Of the certificate's plan. */
  value?: number;
  /** No valid set is better. */
  bound?: number;
  /** Only with a target: whether it is met, or null where the certificate does not say. */
  targetMet?: boolean | null;
}

export interface Certificate extends Proven {
  /** Why it proves less than the result says. `refuted`: it met a set that beats the result's bound. */
  stopped?: "time" | "signal" | "size" | "memory" | "refuted";
  /** The VIPR file, without the ends of its lines. */
  lines: Iterable<string>;
}

export interface CertifyOptions extends SolveOptions {
  /** The call that gave the result. Default: what the rules imply, as in `verify`. */
  question?: Question | undefined;
  /** Megabytes at which to give up on the branches, and prove a bound. Default 500. */
  certificateSize?: number | undefined;
}

export interface CheckOptions extends ProblemOptions, Pick<SolveOptions, "memoryLimit"> {
  /** The plan that the certificate must be about: its ids, or a result. */
  solution?: readonly VertexId[] | { readonly vertices: readonly VertexId[] } | undefined;
}

export type CertificateVerdict = { warnings?: string[] } & (
  | (Proven & { valid: true; vertices?: VertexId[]; derivations: number })
  | { valid: false; line: number; reason: string }
);
