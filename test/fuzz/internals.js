// The entry of the bundle that strain.js makes.
export * from "../../src/index.js";
export { Machine } from "../../src/solver/base/wasm/machine.js";
export { TUNING } from "../../src/solver/portfolio/tuning.js";
