// What cannot be written once for both JavaScript and AssemblyScript.

/**
 * A typed array that is the address of its data, with its length just before it. AssemblyScript's own reads that
 * address from a header at every access. `subarray` copies.
 */
const typedArray = (name, type, shift, stored = type) => `
@unmanaged @final class ${name} {
  [key: number]: ${type};
  constructor(length: i32) {
    const data = allocate(length << ${shift}, length);
    memory.fill(data, 0, <usize>length << ${shift});
    return changetype<${name}>(data);
  }
  @inline at(index: i32): usize { return changetype<usize>(this) + (<usize>index << ${shift}); }
  @inline get length(): i32 { return load<i32>(changetype<usize>(this) - 4); }
  @inline @operator("[]") read(index: i32): ${type} { return load<${stored}>(this.at(index)); }
  @inline @operator("[]=") write(index: i32, value: ${shift ? type : "i32"}): void { store<${stored}>(this.at(index), <${stored}>value); }
  fill(value: ${type}, from: i32 = 0, end: i32 = -1): ${name} {
    if (end < 0) end = this.length;
    if (value == 0) memory.fill(this.at(from), 0, <usize>max(end - from, 0) << ${shift});
    else for (let i = from; i < end; i++) store<${stored}>(this.at(i), <${stored}>value);
    return this;
  }
  set(source: ${name}, offset: i32 = 0): void { memory.copy(this.at(offset), source.at(0), <usize>source.length << ${shift}); }
  subarray(from: i32, end: i32): ${name} {
    end = min(end, this.length);
    const data = allocate((end - from) << ${shift}, end - from);
    memory.copy(data, this.at(from), <usize>(end - from) << ${shift});
    return changetype<${name}>(data);
  }
  slice(): ${name} { return this.subarray(0, this.length); }
}`;

export const ARRAYS = { Uint8Array: "Bytes", Int32Array: "Integers", Float32Array: "Singles", Float64Array: "Reals" };

export const PRELUDE = `
type Real = f64;
// The allocator traps where it is refused memory. It always keeps a little in hand, so that only arrays meet that.
let allocating = false;
export function isAllocating(): bool { return allocating; }
export function reset(): void { __reset(); allocating = false; }
export function allocate(bytes: i32, length: i32): usize {
  allocating = true;
  if (<u32>length >= 1 << 30 || bytes < length) unreachable();
  const data = heap.alloc(bytes + 16) + 16;
  heap.free(heap.alloc(4096));
  allocating = false;
  store<i32>(data - 4, length);
  return data;
}
${typedArray("Bytes", "u8", 0)}
${typedArray("Integers", "i32", 2)}
${typedArray("Singles", "f64", 2, "f32")}
${typedArray("Reals", "f64", 3)}
@inline function imul(a: i32, b: i32): i32 { return a * b; }
@inline function toInteger(value: f64): i32 { return <i32>value; }
function grown<T>(array: T, size: i32): T {
  const larger = instantiate<T>(max(size, 2 * array.length));
  larger.set(array);
  return larger;
}
function addScaled(to: Reals, from: Reals, first: i32, factor: f64): void {
  const count = to.length;
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const target = to.at(i);
    const source = from.at(first + i);
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(factors, v128.load(source))));
    v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(factors, v128.load(source, 16))), 16);
  }
  for (; i < count; i++) to[i] += factor * from[first + i];
}
function dot(a: Reals, b: Reals, first: i32): f64 {
  const count = a.length;
  let low = f64x2.splat(0);
  let high = low;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    low = f64x2.add(low, f64x2.mul(v128.load(a.at(i)), v128.load(b.at(first + i))));
    high = f64x2.add(high, f64x2.mul(v128.load(a.at(i), 16), v128.load(b.at(first + i), 16)));
  }
  low = f64x2.add(low, high);
  let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  for (; i < count; i++) sum += a[i] * b[first + i];
  return sum;
}`;
export const IN_PRELUDE = ["Real", "grown", "toInteger", "addScaled", "dot"];
