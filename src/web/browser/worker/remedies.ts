// Where there is no plan: the changes that would give one. Each is tried before it is offered, and is the least of its kind.

import { InputError } from "../../../model/errors.js";
import type { Problem } from "../../../model/problem.js";
import type { Result, Solution } from "../../../model/result.js";
import { isAboutTrips, takes } from "../../../model/spec/questions.js";
import type { Rules } from "../../../model/spec/rules.js";
import { convert, parseQuantity } from "../../../model/spec/units.js";
import { ask } from "../../../solver/api/solve.js";
import { verify } from "../../../verify.js";
import { distanceInWords } from "../../../words/problem.js";
import { counted } from "../../../words/text.js";
import { voiceOf } from "../../../words/voice.js";
import type { Outcome } from "../../plan.js";
import { rulesOf, type Scenario, withFlag, withReach } from "../../scenario.js";
import { amount } from "../../words.js";
import { withPairsFor } from "./joining.js";
import type { JobContext } from "./protocol.js";

export interface Remedy {
  name: string;
  scenario: Scenario;
  /** The plan that shows it to work. */
  result?: Solution;
}

const DROPS: Record<string, string | undefined> = {
  serveEach: "Drop the districts’ share",
  capacityEach: "Drop the capacity",
  close: "Close none",
  minEach: "Drop the least for each group",
  maxEach: "Drop the most for each group",
};

const SECONDS_EACH = 1;
const LONGER_REACHES = 4;

/** Each is handed on as it is found. */
export async function remedies(
  { scenario, outcome }: { scenario: Scenario; outcome: Outcome },
  { data, signal, update }: JobContext<Remedy>,
): Promise<void> {
  const { result, unreachable = [] } = outcome;
  const trial = new Trial(data, signal);
  const facts = {
    enoughReach: undefined,
    ...(result.status === "infeasible" ? result.reason : (result as Extract<Result, { status: "unknown" }>)),
  };
  // The solver has found a plan of that cost.
  if (facts.enoughBudget !== undefined)
    update({
      name: `Use ${amount(facts.enoughBudget)}`,
      scenario: withRules(scenario, { budget: facts.enoughBudget }),
    });
  if (result.status !== "infeasible") return;
  const { add } = scenario.rules;
  for (const [name, change] of [
    ...(add !== undefined && result.reason.enoughSites !== undefined
      ? [[`Add ${amount(result.reason.enoughSites)}`, { add: result.reason.enoughSites }] as const]
      : []),
    ...(result.reason.blame ?? []).flatMap((rule) =>
      DROPS[rule] ? [[DROPS[rule], { [rule]: undefined }] as const] : [],
    ),
  ]) {
    const eased = withRules(scenario, change);
    const found = await trial.anyPlan(eased);
    if (found) update({ name, scenario: eased, result: found });
  }
  if (unreachable.length > 0) {
    const name = unreachable.length === 1 ? "Exempt it" : `Exempt all ${amount(unreachable.length)}`;
    const found = await trial.withRoom(withFlag(data, scenario, "exempt", unreachable, true));
    if (found) update({ ...found, name: [name, found.name.toLowerCase()].filter(Boolean).join(" and ") });
  }
  const roomier = facts.enoughBudget === undefined ? await trial.withRoom(scenario) : undefined;
  if (roomier?.name) update(roomier);
  const further = facts.enoughBudget === undefined ? await trial.leastReach(scenario, facts.enoughReach) : undefined;
  if (further) update(further);
}

function withRules(scenario: Scenario, change: Rules): Scenario {
  return { ...scenario, rules: { ...scenario.rules, ...change } };
}

class Trial {
  constructor(
    private readonly data: Problem,
    private readonly signal: AbortSignal,
  ) {}

  /** As it is, with no name; or else with the fewest sites, or the least budget, that is found to be enough. */
  async withRoom(scenario: Scenario): Promise<Remedy | undefined> {
    const result = await this.anyPlan(scenario);
    if (result) return { name: "", scenario, result };
    const { size, maxSize, budget } = rulesOf(scenario);
    const isSized = (size ?? maxSize) !== undefined;
    if (isAboutTrips(scenario.question) && rulesOf(scenario).within === undefined) return undefined;
    const free = withRules(
      { ...scenario, question: "cheapest" },
      {
        within: rulesOf(scenario).within,
        size: undefined,
        maxSize: undefined,
        ...(takes(scenario.question, "budget") && { serve: scenario.question === "coverage" ? 0 : undefined }),
      },
    );
    const least = isSized || budget !== undefined ? await this.solve(free, 0, isSized) : undefined;
    if (!least) return undefined;
    const count = least.vertices.length;
    const { problem } = withPairsFor(this.data, scenario);
    const { cost } = verify(problem, least.vertices);
    const change: Rules = {
      ...(isSized && { size: undefined, maxSize: count }),
      ...(cost > (budget ?? Infinity) && { budget: cost }),
    };
    const names = [
      isSized && `Allow ${counted(count, ...voiceOf(problem).site)}`,
      change.budget !== undefined && `${isSized ? "use" : "Use"} ${amount(cost)}`,
    ];
    const roomier = withRules(scenario, change);
    const found = await this.anyPlan(roomier, least);
    return found && { name: names.filter(Boolean).join(" and "), scenario: roomier, result: found };
  }

  /** By halving, to two digits. `enough` reaches every place, which a share does not need and a limit may not allow. */
  async leastReach(scenario: Scenario, enough?: string | number): Promise<Remedy | undefined> {
    const { within, serve } = rulesOf(scenario);
    const [own, first] = [within, enough ?? within].map((reach) => parseQuantity(reach ?? ""));
    if (!own || !first || this.data.radius) return undefined;
    const at = async (length: number) => {
      const reach = first.unit ? `${length}${first.unit}` : length;
      const further = withReach(scenario, reach);
      const result = await this.anyPlan(further);
      return result && { name: `Reach ${distanceInWords(reach, this.data)}`, scenario: further, result };
    };
    let [low, high] = [
      own.unit && first.unit ? convert(own.amount, own.unit, first.unit, "") : own.amount,
      first.amount,
    ];
    let best = enough === undefined ? undefined : await at(high);
    if (best && serve === undefined) return best;
    for (let step = 0; !best && step < LONGER_REACHES; step++) {
      [low, high] = [high, twoDigits(1.6 * high)];
      best = await at(high);
    }
    for (
      let middle = twoDigits((low + high) / 2);
      best && middle > low && middle < high;
      middle = twoDigits((low + high) / 2)
    ) {
      const found = await at(middle);
      [best, low, high] = found ? [found, low, middle] : [best, middle, high];
    }
    return best;
  }

  anyPlan(scenario: Scenario, start?: Solution): Promise<Solution | undefined> {
    return this.solve(scenario, 0.999, false, start);
  }

  private async solve(
    scenario: Scenario,
    gap: number,
    countsSites: boolean,
    start?: Solution,
  ): Promise<Solution | undefined> {
    const { signal } = this;
    signal.throwIfAborted();
    try {
      const { problem } = withPairsFor(this.data, scenario);
      const posed = {
        ...problem,
        rules: { ...problem.rules, target: undefined },
        ...(countsSites && { cost: undefined }),
      };
      const result = await ask(scenario.question, posed, { timeLimit: SECONDS_EACH, gap, signal, start });
      return "vertices" in result ? { ...result, unserved: undefined, stopped: undefined } : undefined;
    } catch (error) {
      // A reach that joins too many pairs is no way out.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

const twoDigits = (value: number) => Number(value.toPrecision(2));
