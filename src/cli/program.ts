import { Command, type Option } from "commander";
import { quote } from "../model/errors.js";
import { require } from "./builtins.js";
import { COMMANDS } from "./specs.js";
import { print, tell, warn } from "./terminal.js";

const EXIT_CODES = `
Exit codes:
  0 a solution   1 a proven no   2 bad input or usage   3 undecided   130 Ctrl-C`;

function examples(lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  domsack ${line}`).join("\n")}`;
}

/** Of a flag that takes one value the last counts, and that is said. */
function addFlag(command: Command, option: Option): void {
  let earlier: string | undefined;
  command.addOption(option);
  if (!option.required || option.description.endsWith("may be repeated") || option.long === "--vertices") return;
  command.on(`option:${option.name()}`, (value: string) => {
    if (earlier !== undefined && earlier !== value)
      warn(`${option.long} is given twice, so ${quote(earlier)} went unused.`);
    earlier = value;
  });
}

/** Only a command that `argv` names is given its flags: there are hundreds in all. */
export function createProgram(argv: readonly string[], exit: (code: number) => void): Command {
  const program = new Command("domsack")
    .description("Choose vertices that serve a whole network, within a budget, for the greatest profit.")
    .exitOverride()
    .configureOutput({ writeOut: (text) => print(text.trimEnd().split("\n")), writeErr: tell })
    .enablePositionalOptions()
    .option("-V, --version", "print the version")
    .on("option:version", () => {
      print([require("domsack/package.json").version]);
      exit(0);
    })
    .addHelpText("after", `${examples([COMMANDS.solve.examples[0], "solve --help"])}\n${EXIT_CODES}`);
  for (const [name, spec] of Object.entries(COMMANDS)) {
    const command = program
      .command(name)
      .usage(spec.usage)
      .summary(spec.summary)
      .description(`${spec.summary[0].toUpperCase()}${spec.summary.slice(1)}.`)
      .showHelpAfterError(`See domsack ${name} --help.`)
      .addHelpText("after", (spec.more ?? "") + examples(spec.examples))
      .action(async (...parsed) => {
        const code = await spec.run(...(parsed as never[]));
        if (code !== undefined) exit(code);
      });
    for (const [argument, help] of Object.entries(spec.arguments)) command.argument(argument, help);
    if (argv.includes(name)) for (const option of spec.flags()) addFlag(command, option);
  }
  return program.configureHelp({ subcommandTerm: (command) => command.name() });
}
