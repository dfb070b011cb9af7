import { useMemo } from "preact/hooks";
import { lacksLimit, seeks, takes } from "../../../../model/spec/questions.js";
import { snapped, snappedUp, stepFor, totalCost } from "../../../budgets.js";
import { axesOf, curveThrough, curveTitle, pointOf, sitesAllowed } from "../../../curve.js";
import { rulesOf } from "../../../scenario.js";
import { amount } from "../../../words.js";
import type { PageAnswer } from "../../state/answers.js";
import type { Project } from "../../state/project.js";
import { Chart } from "../shared/chart.js";
import { NumberField } from "./number-field.js";
import { ServeField } from "./rules-card.js";

/** The one figure that the question takes, a budget or a share, over the curve of what each budget buys. */
export function BudgetCard({ project, shown }: { project: Project; shown?: PageAnswer }) {
  const { scenario, data, words } = project;
  const { curve: found, charting, stale, error, isStopped, span } = project.curves.state;
  const { question } = scenario;
  const rules = rulesOf(scenario);
  const { budget, target } = rules;
  const total = useMemo(() => totalCost(data), [data]);
  const plan = shown?.plan;
  const posed = project.networkOf(scenario)?.problem ?? { ...data, rules };
  const axes = axesOf(question, rules);
  const isCounted = axes.against === "size";
  const point = plan && shown.scenario.question === question ? pointOf(plan, axes) : undefined;
  const curve = found && point && !stale && shown?.scenario === scenario ? curveThrough(point, found) : found;
  // A plan that follows the slider must not move its end.
  const end = (budget === undefined ? curve : found)?.points.at(-1)?.cost;
  // The curve ends long before all is bought, and the slider's room is better spent on the curve.
  const useful = span ?? Math.min(total, (end || (!seeks(question, "profit") && 2 * (plan?.cost ?? 0)) || total) * 1.2);
  const step = useMemo(() => (isCounted ? 1 : stepFor(useful, data)), [useful, data, isCounted]);
  const most = (span ?? snappedUp(useful, step)) || 1;
  const setBudget = (value: number | undefined) =>
    project.ask(takes(question, "budget") ? question : "coverage", { budget: value });
  const setCount = (count: number) => {
    const limit = (["size", "maxSize"] as const).find((name) => rules[name] !== undefined);
    const add = Math.max(0, count - sitesAllowed({ ...posed, rules: { close: rules.close, add: 0 } }));
    project.setRules({ ...(limit && { [limit]: count }), ...((!limit || rules.add !== undefined) && { add }) });
  };
  const spend = isCounted ? setCount : setBudget;
  const spent = isCounted ? sitesAllowed(posed) : budget;
  const least = curve?.least;
  const absent = curve?.impossible
    ? isCounted
      ? `No number of ${words.site[1]} is enough`
      : "No budget is enough"
    : isStopped
      ? "Stopped before the curve was drawn"
      : error || seeks(question, "profit")
        ? "No curve"
        : "No curve under these rules";

  return (
    <section class="card budget" aria-label="Budget">
      {!takes(question, "budget") ? (
        <div class="field">
          <label for="serve">
            <h2>Share to serve</h2> <small>in % of {words.demand[1]}</small>
          </label>
          <ServeField project={project} />
        </div>
      ) : (
        <div class="field">
          <label for="budget">
            <h2>Budget</h2>{" "}
            {!data.cost && (
              <small>
                in {plan?.today && "new "}
                {words.site[1]}
              </small>
            )}
          </label>
          <NumberField
            id="budget"
            value={budget}
            placeholder={lacksLimit(question, { ...scenario.rules, budget: undefined }) ? undefined : "any"}
            onChange={setBudget}
          />
        </div>
      )}
      <div class={charting && stale ? "curve-box stale" : "curve-box"} aria-busy={charting}>
        <Chart
          curve={curve}
          most={most}
          budget={(shown && rulesOf(shown.scenario).budget) ?? point?.cost ?? spent}
          value={point?.value}
          axes={axes}
          unit={plan?.figures.unit}
          target={target}
          placeholder={charting ? "Working out the curve…" : absent}
          onPick={
            curve || takes(question, "budget") ? (value, near) => spend(near?.cost ?? snapped(value, step)) : undefined
          }
        />
      </div>
      {takes(question, "budget") && (
        <input
          type="range"
          aria-label={isCounted ? `Slider for the number of ${words.site[1]}` : "Budget slider"}
          aria-valuetext={spent === undefined ? undefined : amount(spent)}
          min={0}
          max={most}
          step={step}
          value={spent ?? most}
          style={{ "--filled": `${Math.min(100, (100 * (spent ?? most)) / most)}%` }}
          onInput={({ currentTarget }) => spend(currentTarget.valueAsNumber)}
        />
      )}
      <p class="hint">
        {curveTitle(axes, words)}. {Boolean(curve?.points.length) && !least && "Click the curve to pick a plan."}
        {least && (
          <>
            {least.proven ? "The least that is enough is " : "The least found to be enough is "}
            <button type="button" class="link" title="Use this budget" onClick={() => setBudget(least.cost)}>
              {amount(least.cost)}
            </button>
            .
          </>
        )}
      </p>
    </section>
  );
}
