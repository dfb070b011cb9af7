import { checkFileBytes, checkTextBytes, MAX_TEXT_BYTES } from "../formats/base/limits.js";
import { joinTables } from "../formats/bytes/joined.js";
import { isReadWhole } from "../formats/graph/detect.js";
import { type InputFile, joinShapefiles } from "../formats/index.js";
import { InputError } from "../index.js";
import { fs, path, require } from "./builtins.js";
import { isTerminal, tell, warn } from "./terminal.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied. Close it if another program has it open",
  EBUSY: "another program has it open. Close it there",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

export function fileError(action: "read" | "write", file: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} it: ${CAUSES[code] ?? message}.`, { file });
}

/** The built page. */
export function siteFolder(): string {
  return path.join(path.dirname(require.resolve("domsack/package.json")), "dist", "web");
}

/** Throws unless there is room for so many more bytes. */
type Reserve = (bytes: number) => void;

/** One file, or several tables of one side. */
export type Paths = string | string[];

/** Reads a file, or standard input for `-`. A shapefile comes with the parts that lie beside it. */
export async function readInput(name: Paths, reserve: Reserve = () => {}): Promise<InputFile> {
  if (Array.isArray(name)) return joinTables(await Promise.all(name.map((one) => readInput(one, reserve))));
  const file = await readOne(name, reserve);
  const extension = path.extname(name).toLowerCase();
  if (extension === ".gpkg" && statOf(`${name}-wal`)?.size) {
    warn(`${name}: its latest changes may still be in ${name}-wal, which is not read. Close it in the other program.`);
  }
  if (extension !== ".shp") return file;
  const beside = ["dbf", "prj", "cpg", "shx"].flatMap(
    (part) => [part, part.toUpperCase()].map((ending) => name.slice(0, -3) + ending).find(statOf) ?? [],
  );
  const parts = [file];
  for (const part of beside) parts.push(await readOne(part, reserve));
  reserve(parts.reduce((size, { bytes }) => size + bytes.length, 0));
  return (await joinShapefiles(parts))[0];
}

async function readOne(file: string, reserve: Reserve): Promise<InputFile> {
  const name = file === "-" ? "standard input" : file;
  if (file === "-" && isTerminal(0)) tell("Reading standard input. End it with Ctrl-D.");
  try {
    const stat = file === "-" ? undefined : fs.statSync(file);
    // A pipe can keep us waiting, and the time limit and Ctrl-C must be heard meanwhile.
    if (!stat?.isFile()) return await readStream(name, stat ? fs.createReadStream(file) : process.stdin, reserve);
    checkFileBytes(stat.size, name);
    if (stat.size > MAX_TEXT_BYTES && isReadWhole(await startOf(file))) checkTextBytes(stat.size, name);
    reserve(stat.size);
    return { name, bytes: fs.readFileSync(file) };
  } catch (error) {
    throw error instanceof InputError ? error : fileError("read", file, error);
  }
}

function startOf(name: string): Promise<InputFile> {
  return readStream(name, fs.createReadStream(name, { end: (1 << 16) - 1 }), () => {});
}

async function readStream(name: string, stream: AsyncIterable<Buffer>, reserve: Reserve): Promise<InputFile> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkFileBytes(size, name);
    // Joining them will take as much again.
    reserve(size);
    chunks.push(chunk);
  }
  return { name, bytes: Buffer.concat(chunks) };
}

/** The one of `extensions` that the name of an output ends in. */
export function extensionOf<T extends string>(file: string, extensions: readonly T[]): T {
  const extension = extensions.find((known) => file.toLowerCase().endsWith(`.${known}`));
  if (extension) return extension;
  const choices = extensions.map((known) => `.${known}`).join(", ");
  throw new InputError(`The name does not say what to write. End it in ${choices}.`, { file });
}

/** Refuses, before any long work, an output that cannot be written or that would replace an input. */
export function checkOutput(file: string, inputs: readonly (string | undefined)[]): void {
  if (file === "-") return;
  const existing = statOf(file);
  const isSame = (input?: import("node:fs").BigIntStats) =>
    input?.ino === existing?.ino && input?.dev === existing?.dev;
  if (existing?.isFile() && inputs.some((input) => input !== undefined && isSame(statOf(input)))) {
    throw new InputError("This file is an input too, and would be lost. Choose another name for the output.", { file });
  }
  if (existing?.isDirectory()) throw fileError("write", file, { code: "EISDIR" });
  try {
    fs.accessSync(existing ? file : `${path.dirname(file)}${path.sep}`, fs.constants.W_OK);
  } catch (error) {
    throw fileError("write", file, error);
  }
}

export function statOf(file: string) {
  try {
    return fs.statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}
