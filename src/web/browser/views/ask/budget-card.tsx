import { useMemo } from "preact/hooks";
import { shareOf } from "../../../../model/spec/checks.js";
import { lacksLimit, seeks, takes } from "../../../../model/spec/questions.js";
import { snapped, snappedUp, stepFor, totalCost } from "../../../budgets.js";
import { isBackup, rulesOf } from "../../../scenario.js";
import { amount } from "../../../words.js";
import type { PageAnswer } from "../../state/answers.js";
import type { Project } from "../../state/project.js";
import { BACKUP_ESTIMATE, Chart, curveTitle } from "../shared/chart.js";
import { NumberField } from "./number-field.js";

/** The one figure that the question takes, a budget or a share, over the curve of what each budget buys. */
export function BudgetCard({ project, shown }: { project: Project; shown?: PageAnswer }) {
  const { scenario, data, words } = project;
  const { curve, charting, stale, error, isStopped } = project.curves.state;
  const { question } = scenario;
  const { budget, target, serve } = rulesOf(scenario);
  const total = useMemo(() => totalCost(data), [data]);
  const plan = shown?.plan;
  // The curve ends long before all is bought, and the slider's room is better spent on the curve.
  const useful = Math.min(
    total,
    (curve?.points.at(-1)?.cost || (!seeks(question, "profit") && 2 * (plan?.cost ?? 0)) || total) * 1.2,
  );
  const step = useMemo(() => stepFor(useful, data), [useful, data]);
  const most = snappedUp(useful, step) || 1;
  const setBudget = (value: number | undefined) =>
    project.ask(takes(question, "budget") ? question : "coverage", { budget: value });
  const setShare = (percent = 100) => project.setRules({ serve: percent < 100 ? `${percent}%` : undefined });
  // No question serves only some with backup cover, so no point of that curve can be picked.
  const isEstimate = !takes(question, "budget") && isBackup(rulesOf(scenario));
  const least = curve?.least;
  const absent = curve?.impossible
    ? "No budget is enough"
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
          <NumberField
            id="serve"
            value={serve === undefined ? undefined : Number((100 * shareOf(serve)).toPrecision(12))}
            placeholder="100"
            isShare
            onChange={setShare}
          />
        </div>
      ) : (
        <div class="field">
          <label for="budget">
            <h2>Budget</h2> {!data.cost && <small>in {words.site[1]}</small>}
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
          budget={(shown && rulesOf(shown.scenario).budget) ?? plan?.cost ?? budget}
          value={seeks(question, "profit") ? plan?.profit : plan?.servedDemand}
          target={target}
          placeholder={charting ? "Working out the curve…" : absent}
          onPick={
            (curve && !isEstimate) || takes(question, "budget")
              ? (value, point) => setBudget(point?.cost ?? snapped(value, step))
              : undefined
          }
        />
      </div>
      {takes(question, "budget") && (
        <input
          type="range"
          aria-label="Budget slider"
          aria-valuetext={budget === undefined ? undefined : amount(budget)}
          min={0}
          max={most}
          step={step}
          value={budget ?? most}
          style={{ "--filled": `${Math.min(100, (100 * (budget ?? most)) / most)}%` }}
          onInput={({ currentTarget }) => setBudget(currentTarget.valueAsNumber)}
        />
      )}
      <p class="hint">
        {curveTitle(question, words)}.{" "}
        {curve && !least && (isEstimate ? BACKUP_ESTIMATE : "Click the curve to pick a plan.")}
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
