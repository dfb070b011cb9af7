import { useMemo, useState } from "preact/hooks";
import { spreadOf } from "../../../model/reach/spread.js";
import { seeks } from "../../../model/spec/questions.js";
import { capital, counted } from "../../../words/text.js";
import { assumptionsOf } from "../../assumptions.js";
import { type Curve, curveTitle, pointInWords, pointOf } from "../../curve.js";
import { Network } from "../../network.js";
import { outcomeOf, reachedFrom, unservedOf } from "../../plan.js";
import { headingsOf, type ReportData } from "../../report/data.js";
import { statusOf } from "../../verdicts.js";
import { PlanMap, useSelection } from "../views/map/plan-map.js";
import { Chart } from "../views/shared/chart.js";
import { Logo } from "../views/shared/logo.js";
import { Figures, StatusLine } from "../views/shared/summary.js";
import { SitesTable, UnservedTable } from "../views/shared/tables.js";

const ROWS = 500;

function curveHint({ complete, points }: Curve): string {
  return complete ? "Every best trade-off" : `Sampled at ${counted(points.length, "budget")}, and estimated in between`;
}

export function Report(data: ReportData) {
  const { problem: given, backdrop, words, question, results, isFrontier, curve, notes } = data;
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
    return {
      outcome: found,
      scene: { network: new Network(problem, backdrop, words), plan: found.plan, unserved: unservedOf(found) },
    };
  }, [index]);
  const { network, plan, unserved } = scene;
  const { problem } = network;
  const { rules = {} } = problem;
  const asked = { question, rules, words };
  const { vertex } = selection;
  const reach = useMemo(
    () => (vertex !== undefined && network.isSite(vertex) ? reachedFrom(spread, vertex) : undefined),
    [vertex],
  );
  const points = curve?.points ?? [];
  const point = plan && curve && pointOf(plan, curve);
  const [title, subtitle] = headingsOf(data, problem);
  const tables = { scene, selection, pageSize: ROWS };

  return (
    <main class="report">
      <header>
        <Logo />
        <h1>{title}</h1>
        <p>{subtitle}</p>
      </header>
      <div class="card stage">
        <Figures outcome={outcome} asked={asked} problem={problem} />
        <StatusLine {...statusOf(outcome, asked)} />
        <PlanMap scene={scene} selection={selection} reach={reach} />
      </div>
      {curve && points.length > 0 && (
        <section class="card" aria-labelledby="chart-title">
          <header>
            <h2 id="chart-title">{curveTitle(curve, words)}</h2>
            <span class="hint">{curveHint(curve)}</span>
          </header>
          <Chart
            curve={curve}
            axes={curve}
            most={Math.max(points.at(-1)?.cost ?? 0, rules.budget ?? point?.cost ?? 0) || 1}
            budget={rules.budget ?? point?.cost}
            value={point?.value}
            target={rules.target}
            onPick={
              isFrontier
                ? (wanted, near) =>
                    setIndex(
                      Math.max(
                        0,
                        points.findLastIndex(({ cost }) => cost <= (near?.cost ?? wanted)),
                      ),
                    )
                : undefined
            }
          />
          {isFrontier && points.length > 1 && (
            <label class="field">
              Plan shown
              <select value={index} onChange={({ currentTarget }) => setIndex(currentTarget.selectedIndex)}>
                {points.map((point, at) => (
                  <option key={point.cost} value={at}>
                    {pointInWords(curve, point)}
                  </option>
                ))}
              </select>
            </label>
          )}
        </section>
      )}
      <section class="card assumptions" aria-labelledby="assumptions-title">
        <h2 id="assumptions-title">Assumptions</h2>
        <ul>
          {[...assumptionsOf(network), ...notes].map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
      </section>
      {plan && (
        <section class="card plan" aria-labelledby="sites-title">
          <header>
            <h2 id="sites-title">Chosen {words.site[1]}</h2>
            {rules.cover !== "edges" && (
              <span class="hint">
                “Serves” counts the {words.demand[1]} that it is nearest to
                {seeks(question, "profit") ? "." : ", and “Alone” those left unserved without it."}
              </span>
            )}
          </header>
          <SitesTable {...tables} withProfit={seeks(question, "profit")} />
        </section>
      )}
      {unserved.length > 0 && (
        <section class="card plan unserved-list" aria-labelledby="unserved-title">
          <header>
            <h2 id="unserved-title">
              {plan ? `Unserved ${words.place[1]}` : `${capital(words.place[1])} out of reach`}
            </h2>
            <span class="hint">{network.demandInWords(unserved)}</span>
          </header>
          <UnservedTable {...tables} />
        </section>
      )}
    </main>
  );
}
