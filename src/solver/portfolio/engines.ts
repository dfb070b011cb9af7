import type { Encoding } from "../../model/encode.js";
import type { EngineName } from "../../model/options.js";
import type { Problem } from "../../model/problem.js";
import type { Engine } from "../state/run.js";
import type { Settings } from "../state/settings.js";
import { priced } from "./priced.js";
import { auto } from "./schedule.js";

/** For the engines that need more than the cover. */
export interface EngineContext {
  problem: Problem;
  encoding: Encoding;
  settings: Settings;
}

/** The other engines are loaded when named, to keep the start quick. */
export const ENGINE_LOADERS: Record<EngineName, (context: EngineContext) => Promise<Engine>> = {
  auto: async () => auto,
  priced: async () => priced,
  search: async () => (await import("../local-search/search.js")).search,
  mip: async () => (await import("../branch/highs/mip.js")).mip,
  tree: async (context) => (await import("../paper/tree.js")).tree(context),
  treewidth: async (context) => (await import("../paper/treewidth.js")).treewidth(context),
  "vertex-cover": async (context) => (await import("../paper/vertex-cover.js")).vertexCover(context),
  "brute-force": async () => (await import("../branch/brute-force.js")).bruteForce,
};
