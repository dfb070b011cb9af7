// An instance of the WebAssembly module, and the copying of plain data into its memory and out again.
import { BINARY, RECORDS, SIGNATURES } from "./binary.js";

type Exports = Record<string, (...values: number[]) => number> & { memory: WebAssembly.Memory };

const ARRAYS: Record<string, { new (buffer: ArrayBuffer): ArrayBufferView }> = {
  Uint8Array,
  Int32Array,
  Float32Array,
  Float64Array,
};

let compiled: WebAssembly.Module | undefined;
let refused = false;
/** A machine's memory never shrinks, so it is held weakly. */
let idle: WeakRef<Machine> | undefined;

/** Runs that take turns each borrow their own. */
export class Machine {
  private readonly exports: Exports;

  private constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module).exports as Exports;
  }

  /** Gives undefined where WebAssembly is missing or forbidden. */
  static borrow(): Machine | undefined {
    let machine = idle?.deref();
    idle = undefined;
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
    idle = new WeakRef(this);
  }

  /** Data is copied both ways. An instance of a class stays inside, and is known by its address. */
  call(name: string, values: unknown[]): unknown {
    const types = SIGNATURES[name];
    return this.get(this.exports[name](...values.map((value, i) => this.put(value, types[i + 1]))), types[0]);
  }

  private put(value: unknown, type: string): number {
    if (typeof value !== "object") return Number(value ?? 0);
    if (ArrayBuffer.isView(value)) {
      // AssemblyScript lays a typed array out as its buffer, the address of its data, and its length in bytes.
      const at = this.exports.allocate(16 + value.byteLength) >>> 0;
      const { buffer } = this.exports.memory;
      new Uint32Array(buffer, at, 3).set([at + 16, at + 16, value.byteLength]);
      new Uint8Array(buffer, at + 16).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return at;
    }
    const at = this.exports.allocate(RECORDS[type].size) >>> 0;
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
    const memory = new DataView(buffer, raw >>> 0);
    if (type in ARRAYS) {
      const data = memory.getUint32(4, true);
      return new ARRAYS[type](buffer.slice(data, data + memory.getUint32(8, true)));
    }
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
