import type { Rows } from "../../../model/cover.js";
import type * as entry from "../../wasm-entry.js";
import type { Steps } from "../steps.js";
import { BINARY } from "./binary.js";

/** The entry's functions as JavaScript sees them: every object is a pointer, and 0 stands for none. */
type Exports = { [Name in keyof typeof entry]: (...values: number[]) => number } & { memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;
let refused = false;
/** A machine's memory never shrinks, so it is held weakly. */
let idle: WeakRef<Machine> | undefined;

/** An instance of the module with its memory. Runs that take turns each borrow their own. */
export class Machine {
  readonly exports: Exports;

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

  /** Ends the loan, and passes on what it gave. */
  giveBack<T>(result: T): T {
    idle = new WeakRef(this);
    return result;
  }

  /** Copies an array in. */
  put(array: Uint8Array | Int32Array | Float64Array | undefined): number {
    if (!array) return 0;
    const { newBytes, newIntegers, newReals } = this.exports;
    const allocate = array.BYTES_PER_ELEMENT === 1 ? newBytes : array.BYTES_PER_ELEMENT === 4 ? newIntegers : newReals;
    const pointer = allocate(array.length);
    this.view(pointer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return pointer;
  }

  putRows({ start, items }: Rows): number {
    return this.exports.newRows(this.put(start), this.put(items));
  }

  /** Copies an array out. */
  bytes(pointer: number): Uint8Array {
    return this.view(pointer).slice();
  }

  integers(pointer: number): Int32Array {
    return new Int32Array(this.bytes(pointer).buffer);
  }

  /** Copies out a list of integer arrays. A list has the address of its data second, and its length fourth. */
  arrays(pointer: number): Int32Array[] {
    const { buffer } = this.exports.memory;
    const header = new Uint32Array(buffer, pointer >>> 0, 4);
    return Array.from(new Uint32Array(buffer, header[1], header[3]), (array) => this.integers(array));
  }

  *complete(advance: (job: number) => number, job: number): Steps {
    for (let work = 1; work > 0; ) {
      work = advance(job);
      yield Math.abs(work);
    }
  }

  /** AssemblyScript lays a typed array out as its buffer, the address of its data, and its length in bytes. */
  private view(pointer: number): Uint8Array {
    const { buffer } = this.exports.memory;
    const header = new Uint32Array(buffer, pointer >>> 0, 3);
    return new Uint8Array(buffer, header[1], header[2]);
  }
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder is many times quicker than its `atob`.
  return globalThis.Buffer?.from(base64, "base64") ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}
