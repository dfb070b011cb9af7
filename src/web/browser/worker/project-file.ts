// A project is a problem file, so that the command line opens it, with one more key for what only the page knows.
import type { InputFile } from "../../../formats/index.js";
import { InputError } from "../../../index.js";
import { checkedWork, type Saved } from "../state/saved.js";
import { FILE_ROLES, type PageSource } from "./protocol.js";

const KEY = "domsackProject";
const PIECE = 0x6000;

async function piped(bytes: Uint8Array, through: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(through);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function packFile({ name, bytes }: InputFile) {
  const packed = await piped(bytes, new CompressionStream("gzip"));
  let gzip = "";
  for (let i = 0; i < packed.length; i += PIECE) gzip += btoa(String.fromCharCode(...packed.subarray(i, i + PIECE)));
  return { name, gzip };
}

async function unpackFile({ name, gzip }: { name: string; gzip: string }): Promise<InputFile> {
  const text = atob(gzip);
  const packed = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return { name: String(name), bytes: await piped(packed, new DecompressionStream("gzip")) };
}

export async function packProject(problemFile: Uint8Array, { source, work }: Saved): Promise<Uint8Array> {
  const files: Record<string, unknown> = {};
  for (const [role, file] of Object.entries(source.files)) if (file) files[role] = await packFile(file);
  const project = JSON.stringify({ ...work, options: source.options, files });
  const open = problemFile.subarray(0, problemFile.lastIndexOf("]".charCodeAt(0)) + 1);
  return new Uint8Array(await new Blob([open as BlobPart, `,\n  "${KEY}": ${project}\n}\n`]).arrayBuffer());
}

/** Nothing where the file is no project. */
export async function unpackProject({ name, bytes }: InputFile): Promise<Saved | undefined> {
  const decoder = new TextDecoder();
  const text = /^\s*\{/.test(decoder.decode(bytes.subarray(0, 64))) && bytes.length < 5e8 ? decoder.decode(bytes) : "";
  if (!text.includes(`"${KEY}"`)) return undefined;
  try {
    const { files, options, ...stored } = JSON.parse(text)[KEY];
    const work = checkedWork(stored);
    const source: PageSource = { files: {}, options: { ...options } };
    for (const role of FILE_ROLES) if (files[role]) source.files[role] = await unpackFile(files[role]);
    return { source, work };
  } catch (error) {
    const advice = `is a damaged project. Download it again, or delete its "${KEY}" to open the problem alone.`;
    throw new InputError(error instanceof InputError ? error.message : advice, { file: name });
  }
}
