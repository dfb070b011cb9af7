import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { questionInWords } from "../../../../words/question.js";
import { capital, partText } from "../../../../words/text.js";
import { tripInWords } from "../../../../words/trips.js";
import { assumptionsOf, newSiteInWords } from "../../../assumptions.js";
import type { Network } from "../../../network.js";
import { changesBetween, type Plan, unservedOf } from "../../../plan.js";
import { statusOf } from "../../../verdicts.js";
import { amount, difference } from "../../../words.js";
import { Picture } from "../../map/picture.js";
import type { PageAnswer } from "../../state/answers.js";
import type { ComparedScenario, Comparison } from "../../state/comparison.js";
import type { Project } from "../../state/project.js";
import { Dialog } from "../shared/dialog.js";

/** Each scenario is a column, and its figures and its map are set against the first's. */
export function CompareDialog({ project, comparison }: { project: Project; comparison: Comparison }) {
  const { columns } = comparison.state;
  const [first] = columns;
  const { words, data } = project;
  const row = (name: string, cell: (column: ComparedScenario, network: Network) => ComponentChildren) => (
    <tr>
      <th scope="row">{name}</th>
      {columns.map((column, index) => {
        const network = project.networkOf(column.scenario);
        return <td key={index}>{network && cell(column, network)}</td>;
      })}
    </tr>
  );
  const figures = (name: string, of: (plan: Plan) => number, note?: (plan: Plan) => string) =>
    row(name, ({ answer }) => {
      if (!answer?.plan) return "–";
      const change = first.answer?.plan ? difference(of(answer.plan), of(first.answer.plan)) : 0;
      return (
        <>
          <strong>{amount(of(answer.plan))}</strong> {note?.(answer.plan)}{" "}
          {change !== 0 && <span class="hint">{(change > 0 ? "+" : "−") + amount(Math.abs(change))}</span>}
        </>
      );
    });
  const footer = (
    <ul class="legend" aria-label="Legend">
      {[
        ["chosen", "Chosen"],
        ["unserved", "Unserved"],
        ["added", `Not in “${first.name}”`],
        ["dropped", `Only in “${first.name}”`],
      ].map(([shape, name]) => (
        <li key={shape}>
          <i class={`mark ${shape}`} />
          {name}
        </li>
      ))}
    </ul>
  );

  return (
    <Dialog title="Scenarios side by side" kind="compare" footer={footer} onClose={() => project.endComparison()}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <section class="side-by-side" aria-label="Comparison" tabIndex={0}>
        <table style={{ "--columns": columns.length }}>
          <thead>
            <tr>
              <td />
              {columns.map(({ name }, index) => (
                <th key={index} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {row("Question", ({ scenario }, { problem }) =>
              questionInWords(problem, scenario.question, words.demand[1]),
            )}
            {row("Answer", ({ answer, error, scenario }) =>
              answer ? statusOf(answer, project.askedIn(scenario)).headline : (error ?? "Solving…"),
            )}
            {figures(
              `${capital(words.demand[1])} served`,
              (plan) => plan.servedDemand,
              (plan) => `(${partText(plan.servedDemand, plan.totalDemand)})`,
            )}
            {(["meanTrip", "reach"] as const).map(
              (name) =>
                columns.some(({ answer }) => answer?.plan?.figures.reach !== undefined) &&
                row(name === "reach" ? "Longest trip" : "Mean trip", ({ answer }) => {
                  const { [name]: trip, unit } = answer?.plan?.figures ?? {};
                  return trip === undefined ? "–" : <strong>{tripInWords(trip, unit)}</strong>;
                }),
            )}
            {data.profit && figures("Profit", (plan) => plan.profit)}
            {figures("Cost", (plan) => plan.cost)}
            {figures(capital(words.site[1]), (plan) => plan.vertices.length)}
            {row("Map", ({ name, answer }, network) => (
              <SmallMap name={name} network={network} answer={answer} base={first.answer} />
            ))}
            {row("Assumes", ({ scenario }, network) => (
              <span class="hint">
                {[...assumptionsOf(network, 4), ...scenario.added.map((site) => newSiteInWords(site, network))].join(
                  " ",
                )}
              </span>
            ))}
          </tbody>
        </table>
      </section>
    </Dialog>
  );
}

function SmallMap({
  name,
  network,
  answer,
  base,
}: {
  name: string;
  network: Network;
  answer?: PageAnswer;
  base?: PageAnswer;
}) {
  const host = useRef<HTMLDivElement>(null);
  const picture = useRef<Picture | null>(null);
  const scene = useMemo(() => {
    const changes = answer && base && changesBetween(base.result, answer.result, network.problem);
    return { network, plan: answer?.plan, unserved: unservedOf(answer), changes };
  }, [network, answer, base]);
  useLayoutEffect(() => {
    if (host.current) picture.current = new Picture(host.current);
    return () => picture.current?.close();
  }, []);
  useLayoutEffect(() => picture.current?.show(scene), [scene]);
  return (
    <div class="map">
      <div ref={host} class="picture" role="img" aria-label={`Map of ${name}`} />
    </div>
  );
}
