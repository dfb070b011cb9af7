// `--certificate` of a question: the second pass, and its file.

import { certifiable } from "../input/certified.js";
import { withRules } from "../input/problem.js";
import type { Certificate } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import type { Result } from "../model/result.js";
import type { Question } from "../model/spec/questions.js";
import { certify } from "../solver/certificate/certify.js";
import { commandVoiceOf } from "../words/voice.js";
import { checkOutput, extensionOf } from "./files.js";
import type { Flags } from "./flags.js";
import { inputPaths, type Loaded, withReading } from "./load.js";
import { deliver } from "./output.js";
import { withSpool } from "./spool.js";
import { print, printJson, showStatus } from "./terminal.js";
import { describeProven } from "./text/proven.js";

export interface CertificateFlags {
  certificate?: string;
  certificateSize?: number;
}

const SHORTFALLS: Record<NonNullable<Certificate["stopped"]>, string> = {
  time: "Its time ran out. A longer --time-limit may prove more.",
  signal: "It was interrupted.",
  size: "Its branches grew too large. A greater --certificate-size may prove more.",
  memory: "Its memory ran out. A higher --memory-limit may prove more.",
  refuted: "It met a set that the answer had ruled out. That is a fault in domsack: please report it.",
};

export function checkFlags(graph: string | undefined, { certificate, ...flags }: Flags & CertificateFlags): void {
  if (certificate === undefined) throw new InputError("--certificate-size needs --certificate FILE.vipr.");
  extensionOf(certificate, ["vipr"]);
  checkOutput(certificate, inputPaths(graph, flags));
}

/** Refuses at once what cannot be certified. What it gives proves a result, prints that, and says whether it was refuted. */
export function prepare(question: Question, loaded: Loaded, flags: Flags & CertificateFlags) {
  const { problem, options } = loaded;
  const { certificate: file = "", certificateSize, timeLimit } = flags;
  certifiable(withRules(problem, options), question, options);
  const write = (result: Result, signal: AbortSignal) =>
    withSpool(file, async (spool) => {
      const settings = { ...options, question, certificateSize, timeLimit, signal };
      const { lines, ...proven } = await certify(problem, result, settings, spool).finally(
        showStatus(() => "certifying"),
      );
      await deliver(file, lines);
      return proven;
    });
  return async (result: Result, signal: AbortSignal) => {
    let proven: Omit<Certificate, "lines"> | undefined;
    try {
      proven = await write(result, signal);
    } finally {
      // The answer is not lost with its certificate.
      if (flags.json) printJson(withReading({ ...result, certificate: proven }, loaded));
    }
    const shortfall = proven.stopped ? [`That is less than the answer says. ${SHORTFALLS[proven.stopped]}`] : [];
    if (!flags.json) print(["", describeProven(proven, commandVoiceOf(problem)), ...shortfall]);
    return proven.stopped === "refuted";
  };
}
