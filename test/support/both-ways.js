import { expect, vi } from "vitest";
import { Machine } from "../../src/solver/base/wasm/machine.js";

/** What `make` gives as WebAssembly, and as JavaScript. */
export async function bothWays(make) {
  const borrow = vi.spyOn(Machine, "borrow");
  const compiled = await make();
  expect(borrow.mock.results[0].value).toBeInstanceOf(Machine);
  borrow.mockReturnValue(undefined);
  const plain = await make();
  borrow.mockRestore();
  return [compiled, plain];
}
