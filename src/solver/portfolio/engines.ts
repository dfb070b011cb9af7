// The public engines. Those that `auto` does not use are loaded when they are named, to keep the start quick.

import { InputError } from "../../model/errors.js";
import type { EngineName } from "../../model/spec/options.js";
import type { Steps } from "../base/steps.js";
import { bruteForce } from "../branch/brute-force.js";
import { HighsState, wholeMip } from "../branch/highs/mip.js";
import { dualSearch } from "../lagrangian/dual/dual-search.js";
import { localSearch } from "../local-search/search.js";
import type { Engine, Run } from "../state/run.js";
import type { EngineContext } from "../state/settings.js";
import { perform, type Rule, type Stage, unsupportedRule } from "../state/stage.js";
import { auto, priced } from "./schedule.js";

const STAGES: Record<Exclude<EngineName, "auto" | "priced">, (context: EngineContext) => Promise<Stage>> = {
  search: async () => localSearch,
  mip: async () => wholeMip,
  tree: async (context) => (await import("../paper/tree.js")).tree(context),
  treewidth: async (context) => (await import("../paper/treewidth.js")).treewidth(context),
  "vertex-cover": async (context) => (await import("../paper/vertex-cover.js")).vertexCover(context),
  "brute-force": async () => bruteForce,
};

/** For the rules that no option is named after. */
const RULE_WORDS: Partial<Record<Rule, string>> = {
  minSize: "the rule size",
  sideRows: "further plans, or rules for groups or for today's sites",
  partialBackup: "times with partial service",
  capacities: "capacities",
  slack: "the rules size and maxSize with partial service",
};

/** The engine that the settings name. One that does not know a rule of the cover refuses it. */
export async function loadEngine(context: EngineContext): Promise<Engine> {
  const { engine } = context.settings;
  if (engine === "auto") return auto;
  const stage = engine === "priced" ? dualSearch : await STAGES[engine](context);
  const rule = unsupportedRule(stage, context.encoding.cover);
  if (rule)
    throw new InputError(
      `the engine ${engine} does not take ${RULE_WORDS[rule] ?? `the rule ${rule}`}. Use the engine auto.`,
    );
  return engine === "priced" ? priced : engine === "mip" ? mipOrAuto : (run) => perform(stage, run);
}

function* mipOrAuto(run: Run): Steps {
  yield* perform(wholeMip, run);
  if (run.shared(HighsState).isUnavailable) yield* auto(run);
}
