// Loads the built command with V8's code cache, which the build makes by running it. Compiling would otherwise take
// longer than a small solve. V8's own check is too weak: it knows a source only by its length, and crashes on a cache
// from another patch release of Node. So a cache starts with its origin, and is used only if that matches to the byte.
import { closeSync, openSync, readFileSync, readSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

const loaded = new Map<string, { source: Buffer; script: Script; exports: object }>();
let runtime: string | undefined;

/** Runs a CommonJS chunk, and loads the chunks that it requires in the same way. */
export function launch(file: string): object {
  const known = loaded.get(file);
  if (known) return known.exports;
  const source = asFunction(file);
  const script = new Script(source.toString("latin1"), { filename: file, cachedData: cachedCode(file, source) });
  const exports = {};
  loaded.set(file, { source, script, exports });
  const requireModule = (id: string) => (id.startsWith(".") ? launch(join(dirname(file), id)) : require(id));
  // Cached code cannot use `import()` itself, so the build has it call this.
  script.runInThisContext()(exports, requireModule, file, (id: string) => import(id));
  return exports;
}

/** Keeps all that has been compiled so far. */
export function saveCaches(): void {
  for (const [file, { source, script }] of loaded) {
    writeFileSync(cacheOf(file), Buffer.concat([...originOf(source), script.createCachedData()]));
  }
}

/** Read in place, and compared as bytes, as each copy of a large chunk costs a millisecond. */
function asFunction(file: string): Buffer {
  const [head, tail] = ["(function (exports, require, __filename, importModule) {", "\n})"];
  const source = Buffer.allocUnsafe(head.length + statSync(file).size + tail.length);
  const descriptor = openSync(file, "r");
  let end = source.write(head);
  for (let read = 1; read > 0; end += read) read = readSync(descriptor, source, end, source.length - end, null);
  closeSync(descriptor);
  return source.subarray(0, end + source.write(tail, end));
}

function cachedCode(file: string, source: Buffer): Buffer | undefined {
  try {
    if (!statSync(cacheOf(file), { throwIfNoEntry: false })) return undefined;
    let cache = readFileSync(cacheOf(file));
    for (const part of originOf(source)) {
      if (!part.equals(cache.subarray(0, part.length))) return undefined;
      cache = cache.subarray(part.length);
    }
    return cache;
  } catch {
    // A cache or a runtime that may not be read only costs time.
    return undefined;
  }
}

/** The whole source stands in for a hash of it, because loading `node:crypto` takes longer than comparing. */
function originOf(source: Buffer): Buffer[] {
  runtime ??= describeRuntime();
  return [Buffer.from(`${runtime}\n${source.length}\n`), source];
}

/** Tells apart even two builds of one version. V8 does check its own flags. */
function describeRuntime(): string {
  const { versions, platform, arch, config, execPath } = process;
  const { size, mtimeMs } = statSync(execPath);
  // Where V8 is in a shared library, the program is a stub whose size says nothing.
  const installed = Reflect.get(config.variables, "node_shared") ? mtimeMs : undefined;
  return JSON.stringify({ versions, platform, arch, size, installed, config });
}

function cacheOf(file: string): string {
  return `${file}.cache`;
}
