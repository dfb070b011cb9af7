import { useMemo, useState } from "preact/hooks";
import { spreadOf } from "../../../model/reach/spread.js";
import { seeks } from "../../../model/spec/questions.js";
import { assumptionsOf } from "../../assumptions.js";
import {
  axesOf,
  type Curve,
  type CurvePoint,
  curveThrough,
  curveTitle,
  isWorthPrinting,
  pointInWords,
  pointOf,
} from "../../curve.js";
import { firmnessInWords, firmSites } from "../../firmness.js";
import { Network } from "../../network.js";
import { isSamePlan, outcomeOf, type Plan, reachedFrom, unservedOf } from "../../plan.js";
import { fortunesInWords, recommendationOf } from "../../recommendation.js";
import { headingsOf, type ReportData } from "../../report/data.js";
import { type Asked, statusOf } from "../../verdicts.js";
import { paperOf } from "../map/picture.js";
import { PlanMap, useSelection } from "../views/map/plan-map.js";
import { Chart } from "../views/shared/chart.js";
import { DistrictsTable } from "../views/shared/districts.js";
import { Figures, StatusLine } from "../views/shared/summary.js";
import { TripsChart } from "../views/shared/trips-chart.js";
import { Appendix } from "./appendix.js";

const FRONT_DISTRICTS = 6;
const NAMES_SHOWN = 6;

export function Report(data: ReportData) {
  const { problem: given, backdrop, words, question, results, isFrontier, curve, notes, files, remarks } = data;
  const tested = isSamePlan(data.tested, results[0]) ? data.tested : undefined;
  // A report on a frontier shows the plan of one point, and the reader chooses which.
  const [index, setIndex] = useState(seeks(question, "profit") ? 0 : results.length >> 1);
  const selection = useSelection(...useState<number | undefined>(undefined));
  const spread = useMemo(() => spreadOf(given), [given]);
  const { outcome, scene } = useMemo(() => {
    const result = results[index];
    const problem =
      isFrontier && "cost" in result
        ? {
            ...given,
            rules: {
              ...given.rules,
              ...(curve?.against === "size" ? { maxSize: result.vertices.length } : { budget: result.cost }),
            },
          }
        : given;
    const found = outcomeOf(problem, result, () => spread);
    const network = new Network(problem, backdrop, words, data.ownCount);
    const firm = tested && firmSites(tested, network);
    return { outcome: found, scene: { network, plan: found.plan, unserved: unservedOf(found), firm } };
  }, [index]);
  const { network, plan } = scene;
  const { problem } = network;
  const { rules = {} } = problem;
  const asked = { question, rules, words };
  const { vertex } = selection;
  const reach = useMemo(
    () => (vertex !== undefined && network.isSite(vertex) ? reachedFrom(given, spread, vertex) : undefined),
    [vertex],
  );
  const [title, subtitle] = headingsOf(data, problem);
  const status = statusOf(outcome, asked);
  const { isTall } = paperOf(network);
  const untested = data.tested
    ? "A further search found another plan that is as good or better."
    : "How firm it is was not tested.";
  const firmness = tested ? firmnessInWords(tested, network, asked) : [untested];

  return (
    <main class="report">
      <div class={isTall ? "front tall" : "front"}>
        <header>
          <h1>{title}</h1>
          <p class="subtitle">{subtitle}</p>
          {remarks && <p class="remarks">{remarks}</p>}
        </header>
        {plan && (
          <p class="recommendation">
            <strong>{recommendationOf(plan, network, asked)}</strong> {fortunesInWords(plan, network)}
          </p>
        )}
        <div class="card stage summary">
          <Figures outcome={outcome} asked={asked} problem={problem} />
          <StatusLine {...status} />
        </div>
        <div class="pictures">
          <div class="card stage atlas">
            <PlanMap scene={scene} selection={selection} reach={reach} />
          </div>
          <div class="charts">
            {Boolean(plan?.figures.reach) && (
              <section class="card" aria-label="Trips">
                <TripsChart scene={scene} />
              </section>
            )}
            {Boolean(plan?.figures.groups?.length) && (
              <section class="card plan" aria-label="Districts">
                <h2>Districts, worst first</h2>
                <DistrictsTable scene={scene} most={FRONT_DISTRICTS} isBrief />
              </section>
            )}
            <CurveCard
              curve={curve}
              plan={plan}
              asked={asked}
              index={index}
              onPick={isFrontier ? setIndex : undefined}
            />
          </div>
        </div>
        <section class="card basis" aria-label="Basis">
          {plan && (
            <>
              <h2>How firm it is</h2>
              <p>{firmness.join(" ")}</p>
            </>
          )}
          <h2>Assumptions</h2>
          <p class="assumptions">
            {[...assumptionsOf(network, NAMES_SHOWN), ...notes, `From ${files.join(", ")}.`].join(" ")}
          </p>
        </section>
      </div>
      {data.hasAppendix && <Appendix scene={scene} selection={selection} asked={asked} tested={tested} />}
    </main>
  );
}

interface CurveProps {
  curve?: Curve;
  plan?: Plan;
  asked: Asked;
  /** Of the point on show, where the reader may pick another. */
  index: number;
  onPick?: (index: number) => void;
}

function CurveCard({ curve: found, plan, asked: { question, rules, words }, index, onPick }: CurveProps) {
  const point = plan && found && pointOf(plan, found);
  const curve = found && point && !onPick ? curveThrough(point, found) : found;
  const points = curve?.points ?? [];
  const spent = rules.budget ?? point?.cost;
  const pick = (wanted: number, near?: CurvePoint) =>
    onPick?.(
      Math.max(
        0,
        points.findLastIndex(({ cost }) => cost <= (near?.cost ?? wanted)),
      ),
    );
  return (
    <section class="card curve-card" aria-labelledby="chart-title">
      <h2 id="chart-title">{curveTitle(curve ?? axesOf(question, rules), words)}</h2>
      {curve && isWorthPrinting(curve) ? (
        <>
          <Chart
            curve={curve}
            axes={curve}
            most={Math.max(points.at(-1)?.cost ?? 0, spent ?? 0) || 1}
            budget={spent}
            value={point?.value}
            target={rules.target}
            onPick={onPick && pick}
          />
          <p class="hint">{curve.complete ? "Every best trade-off" : "Sampled, and estimated in between"}</p>
        </>
      ) : (
        <p class="hint">
          There is no curve: {curve?.impossible ? "no budget gives a plan" : "none was worked out for this paper"}.
        </p>
      )}
      {curve && onPick && points.length > 1 && (
        <label class="field">
          Plan shown
          <select value={index} onChange={({ currentTarget }) => onPick(currentTarget.selectedIndex)}>
            {points.map((each, at) => (
              <option key={each.cost} value={at}>
                {pointInWords(curve, each)}
              </option>
            ))}
          </select>
        </label>
      )}
    </section>
  );
}
