import { CommanderError } from "commander";
import { InputError } from "../index.js";
import { EXIT } from "./exit.js";
import { createProgram } from "./program.js";
import { printError, tell } from "./terminal.js";

function fail(error: unknown): never {
  const isHelp = error instanceof CommanderError && error.exitCode === 0;
  if (!isHelp && process.argv.includes("--json")) printError(error);
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) process.exit(isHelp ? EXIT.yes : EXIT.badInput);
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    process.exit(EXIT.badInput);
  }
  tell("error: domsack failed, through no fault of your input. Please report this, with the command and what follows.");
  tell(error instanceof Error ? (error.stack ?? error.message) : String(error));
  process.exit(EXIT.fault);
}

process.on("uncaughtException", fail);
createProgram(process.argv, (code) => process.exit(code))
  .parseAsync()
  .catch(fail);
