import type { InputFile } from "../../formats/index.js";
import { InputError } from "../../index.js";
import { NO_REACH } from "../../input/problem.js";
import { fs, path } from "../builtins.js";
import type { Paths } from "../files.js";
import { readInput, siteFolder } from "../files.js";
import type { Flags } from "../flags.js";
import { inputPaths, load, splitFlags } from "../load.js";
import { print } from "../terminal.js";
import { type Routes, routesOf, servePage } from "../ui-server.js";

/** Tried first, so that a bookmark lasts. If it is taken, any free port will do. */
const USUAL_PORT = 4770;

/** `ui`. Resolves once the server is listening, and leaves it running. */
export async function runUi(
  graph: string | undefined,
  { port, ...flags }: Flags & { port?: number },
): Promise<undefined> {
  const site = siteFolder();
  if (!fs.existsSync(site)) throw new InputError("The page has not been built. Run npm run build.");
  const routes = routesOf(site).set("/input.json", () => "{}");
  if ((graph ?? flags.sites ?? flags.places) !== undefined) await addInput(routes, graph, flags);
  else if (Object.keys(flags).length > 0) {
    throw new InputError("The options are about files, and none is named. Name a graph, or --sites and --places.");
  }
  const { url } = await listen(routes, port);
  print([`The page is at ${url}`, "Only this machine can open it. Press Ctrl-C to stop."]);
}

/** Bad input is refused here, as by every command. The page then reads the same files for itself. */
async function addInput(routes: Routes, graph: string | undefined, flags: Flags): Promise<void> {
  const read = (given: Flags) => load(graph, given, { ignore: /every profit is 1/, keepBytes: true });
  const { files } = await read(flags).catch((error: Error) => {
    // The page asks for the reach, or offers the questions that need none. A pipe cannot be read again.
    if (!error.message.includes(NO_REACH) || inputPaths(graph, flags).includes("-")) throw error;
    return read({ ...flags, goal: "nearest" });
  });
  const { paths, settings } = splitFlags(graph, flags);
  const names: Record<string, string> = {};
  for (const role of ["graph", "vertices", "sites", "places"] as const) {
    const [name, file] = [paths[role], files[role]];
    if (name === undefined || !file) continue;
    names[role] = path.basename(file.name);
    routes.set(`/input/${role}`, contentOf(name, file));
  }
  routes.set("/input.json", () => JSON.stringify({ files: names, options: settings }));
}

/** A file is read anew each time, so that reloading the page shows an edit. A pipe can be read only once. */
function contentOf(name: Paths, first: InputFile) {
  const lasting = [name].flat().every((one) => one !== "-" && fs.statSync(one).isFile());
  return async () => (lasting ? await readInput(name) : first).bytes;
}

async function listen(routes: Routes, port: number | undefined) {
  try {
    return await servePage(routes, port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return servePage(routes, 0);
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "another program has it" : message;
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port, or leave that out.`);
  }
}
