import { type CertificateVerdict, verifyCertificate } from "../../index.js";
import type { Answer } from "../../verify.js";
import { commandVoiceOf } from "../../words/voice.js";
import { fs } from "../builtins.js";
import { EXIT } from "../exit.js";
import { fileError } from "../files.js";
import type { Flags } from "../flags.js";
import { type Loaded, withReading } from "../load.js";
import { piecesOf } from "../spool.js";
import { print, printJson } from "../terminal.js";
import { describeProven } from "../text/proven.js";
import { listOf, paragraphs, wrapped } from "../text/words.js";

export async function run(file: string, loaded: Loaded, solution: Answer | undefined, flags: Flags): Promise<number> {
  const { problem, options, notes } = loaded;
  let verdict: CertificateVerdict;
  try {
    const pieces = piecesOf(file === "-" ? 0 : fs.openSync(file, "r"));
    verdict = await verifyCertificate(problem, pieces, { ...options, solution, memoryLimit: flags.memoryLimit });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError("read", file, error) : error;
  }
  const voice = commandVoiceOf(problem);
  if (flags.json) printJson(withReading(verdict, loaded));
  else if (!verdict.valid)
    print([`Not valid: ${file === "-" ? "standard input" : file}, line ${verdict.line}: ${verdict.reason}.`]);
  else {
    const checked = `Valid: its model is this problem, and every derivation holds (${voice.number(verdict.derivations)} in all).`;
    const plan = verdict.vertices ? wrapped(listOf(verdict.vertices, problem, "")) : [];
    print(paragraphs([checked, describeProven(verdict, voice)], plan, notes));
  }
  return verdict.valid ? EXIT.yes : EXIT.no;
}
