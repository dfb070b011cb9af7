// An instance of a WebAssembly module, and the copying of plain data into its memory and out again.
import { BINARIES, MODULE_OF, RECORDS, SIGNATURES } from "./binary.js";

type Exports = Record<string, (...values: number[]) => number> & { memory: WebAssembly.Memory };

const ARRAYS: Record<string, Uint8ArrayConstructor | Int32ArrayConstructor | Float64ArrayConstructor | undefined> = {
  Uint8Array,
  Int32Array,
  Float64Array,
};

export function isOfType(value: unknown, type: string): boolean {
  return (value as object).constructor === ARRAYS[type];
}

/** A module's idle machines are held weakly, as their memory never shrinks. */
interface Pool {
  readonly binary: string;
  compiled?: WebAssembly.Module;
  readonly idle: WeakRef<Machine>[];
}

const POOLS = BINARIES.map((binary): Pool => ({ binary, idle: [] }));
let refused = false;

/** Runs that take turns each borrow their own. */
export class Machine {
  private readonly exports: Exports;
  private readonly handle = new WeakRef<Machine>(this);
  /** Views of all its memory. They are emptied when that grows. */
  private bytes = new Uint8Array(0);
  private integers = new Int32Array(0);
  private reals = new Float64Array(0);

  private constructor(private readonly pool: Pool) {
    pool.compiled ??= new WebAssembly.Module(decode(pool.binary));
    this.exports = new WebAssembly.Instance(pool.compiled).exports as Exports;
  }

  /** One that has this function or class. Gives undefined where WebAssembly is missing or forbidden. */
  static borrow(name: string): Machine | undefined {
    const pool = POOLS[MODULE_OF[name]];
    let machine: Machine | undefined;
    while (!machine && pool.idle.length > 0) machine = pool.idle.pop()?.deref();
    try {
      if (!refused) machine ??= new Machine(pool);
    } catch {
      // A module that compiled may only lack the memory for now.
      refused = !pool.compiled;
    }
    machine?.exports.reset();
    return machine;
  }

  giveBack(): void {
    this.pool.idle.push(this.handle);
  }

  /** Data is copied both ways. An instance of a class stays inside, and is known by its address. */
  call(name: string, values: unknown[]): unknown {
    const types = SIGNATURES[name];
    const raw: number[] = [];
    try {
      for (let i = 0; i < values.length; i++) raw.push(this.put(values[i], types[i + 1]));
      const result = this.exports[name](...raw);
      if (this.bytes.length === 0) this.renewViews();
      return this.get(result, types[0]);
    } catch (error) {
      // A trap does not say why it came.
      if (error instanceof WebAssembly.RuntimeError && this.exports.isAllocating())
        throw new RangeError("WebAssembly is out of memory");
      throw error;
    }
  }

  private renewViews(): void {
    const { buffer } = this.exports.memory;
    this.bytes = new Uint8Array(buffer);
    this.integers = new Int32Array(buffer);
    this.reals = new Float64Array(buffer);
  }

  private allocate(bytes: number, length: number): number {
    const at = this.exports.allocate(bytes, length) >>> 0;
    if (this.bytes.length === 0) this.renewViews();
    return at;
  }

  // These two mostly run interpreted, where `for … of` and destructured arrays are slow.

  private put(value: unknown, type: string): number {
    if (typeof value !== "object" || value === null) return Number(value ?? 0);
    const width = ARRAYS[type]?.BYTES_PER_ELEMENT;
    if (width) {
      const array = value as ArrayLike<number>;
      const at = this.allocate(width * array.length, array.length);
      (width === 1 ? this.bytes : width === 4 ? this.integers : this.reals).set(array, at / width);
      return at;
    }
    const { size, fields } = RECORDS[type];
    const at = this.allocate(size, 0);
    for (let i = 0; i < fields.length; i++) {
      const { name, type: fieldType, offset } = fields[i];
      const field = this.put((value as Record<string, unknown>)[name], fieldType);
      if (fieldType === "Real") this.reals[(at + offset) >>> 3] = field;
      else if (fieldType === "boolean") this.bytes[at + offset] = field;
      else this.integers[(at + offset) >>> 2] = field;
    }
    return at;
  }

  private get(raw: number, type: string): unknown {
    if (type === "boolean") return raw !== 0;
    const width = ARRAYS[type]?.BYTES_PER_ELEMENT;
    if (!width && !RECORDS[type]) return raw;
    if (raw === 0) return undefined;
    const at = raw >>> 0;
    if (width) {
      // An array is the address of its data, with its length just before it.
      const view = width === 1 ? this.bytes : width === 4 ? this.integers : this.reals;
      return view.slice(at / width, at / width + this.integers[(at >>> 2) - 1]);
    }
    const { fields } = RECORDS[type];
    const record: Record<string, unknown> = {};
    for (let i = 0; i < fields.length; i++) {
      const { name, type: fieldType, offset } = fields[i];
      if (fieldType === "Real") record[name] = this.reals[(at + offset) >>> 3];
      else
        record[name] = this.get(
          fieldType === "boolean" ? this.bytes[at + offset] : this.integers[(at + offset) >>> 2],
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
