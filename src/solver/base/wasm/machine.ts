// An instance of the WebAssembly module, and the copying of plain data into its memory and out again.
import { BINARY, RECORDS, SIGNATURES } from "./binary.js";

type Exports = Record<string, (...values: number[]) => number> & { memory: WebAssembly.Memory };

const ARRAYS = { Uint8Array, Int32Array, Float64Array };

let compiled: WebAssembly.Module | undefined;
let refused = false;
/** A machine's memory never shrinks, so it is held weakly. */
const idle: WeakRef<Machine>[] = [];

/** Runs that take turns each borrow their own. */
export class Machine {
  private readonly exports: Exports;

  private constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module).exports as Exports;
  }

  /** Gives undefined where WebAssembly is missing or forbidden. */
  static borrow(): Machine | undefined {
    let machine: Machine | undefined;
    while (!machine && idle.length > 0) machine = idle.pop()?.deref();
    try {
      if (!refused) compiled ??= new WebAssembly.Module(decode(BINARY));
      machine ??= compiled && new Machine(compiled);
    } catch {
      refused = true;
    }
    machine?.exports.reset();
    return machine;
  }

  giveBack(): void {
    idle.push(new WeakRef(this));
  }

  /** Data is copied both ways. An instance of a class stays inside, and is known by its address. */
  call(name: string, values: unknown[]): unknown {
    const types = SIGNATURES[name];
    return this.get(this.exports[name](...values.map((value, i) => this.put(value, types[i + 1]))), types[0]);
  }

  private put(value: unknown, type: string): number {
    if (typeof value !== "object") return Number(value ?? 0);
    if (ArrayBuffer.isView(value)) {
      const at = this.exports.allocate(value.byteLength, (value as Uint8Array).length) >>> 0;
      new Uint8Array(this.exports.memory.buffer, at).set(
        new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
      );
      return at;
    }
    const at = this.exports.allocate(RECORDS[type].size, 0) >>> 0;
    for (const [name, fieldType, offset] of RECORDS[type].fields) {
      const field = this.put((value as Record<string, unknown>)[name], fieldType);
      const memory = new DataView(this.exports.memory.buffer, at);
      if (fieldType === "Real") memory.setFloat64(offset, field, true);
      else if (fieldType === "boolean") memory.setUint8(offset, field);
      else memory.setInt32(offset, field, true);
    }
    return at;
  }

  private get(raw: number, type: string): unknown {
    if (type === "boolean") return raw !== 0;
    if (!(type in ARRAYS || type in RECORDS)) return raw;
    if (raw === 0) return undefined;
    const { buffer } = this.exports.memory;
    const at = raw >>> 0;
    // An array is the address of its data, with its length just before it.
    if (type in ARRAYS)
      return new ARRAYS[type as keyof typeof ARRAYS](buffer, at, new Int32Array(buffer, at - 4, 1)[0]).slice();
    const memory = new DataView(buffer, at);
    const record: Record<string, unknown> = {};
    for (const [name, fieldType, offset] of RECORDS[type].fields) {
      if (fieldType === "Real") record[name] = memory.getFloat64(offset, true);
      else
        record[name] = this.get(
          fieldType === "boolean" ? memory.getUint8(offset) : memory.getInt32(offset, true),
          fieldType,
        );
    }
    return record;
  }
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder is many times quicker than its `atob`.
  return globalThis.Buffer?.from(base64, "base64") ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}
