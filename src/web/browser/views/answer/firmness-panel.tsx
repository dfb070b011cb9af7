import { useEffect } from "preact/hooks";
import type { Solution } from "../../../../model/result.js";
import { amongAll, firmnessInWords, rivalInWords } from "../../../firmness.js";
import type { Scene } from "../../map/scene.js";
import type { Project } from "../../state/project.js";
import type { MapSelection } from "../map/plan-map.js";
import { inPageTerms } from "../open/terms.js";
import { StatusLine } from "../shared/summary.js";
import { ReplacementTable } from "../shared/tables.js";

interface Props {
  project: Project;
  scene: Scene;
  selection: MapSelection;
}

/** While it is open, each plan that the solver ends on is tested. */
export function FirmnessPanel({ project, scene, selection }: Props) {
  const { answer, advice, firmness, rival, asked, scenario } = project;
  const { solving } = project.answers.state;
  useEffect(() => void (answer && !solving && advice.testFirmness(answer)), [answer, solving]);
  useEffect(() => () => project.showRival(), []);
  const { found, fault } = advice.firmnessOf(answer) ?? {};
  if (found && !firmness) {
    return (
      <div class="empty">
        <p>
          The search for runners-up found a plan that is as good or better.{" "}
          <button
            type="button"
            class="link"
            onClick={() => project.show({ scenario, result: alone(found.tested) }, true)}
          >
            Show it
          </button>
        </p>
      </div>
    );
  }
  if (!firmness) {
    const pending = solving ? "The plan is tested once it is solved or stopped." : "Finding the runners-up…";
    return <p class="empty">{fault ? inPageTerms(fault) : pending}</p>;
  }
  const { tested } = firmness;
  const { network } = scene;
  const plans = [
    ["This plan", ""],
    ...(tested.alternatives ?? []).map((each) => rivalInWords(each, tested, network, asked)),
  ];
  return (
    <div class="rows firmness">
      <p>{firmnessInWords(tested, network, asked)[0]}</p>
      {plans.length > 1 && (
        <fieldset aria-label="Plan on the map">
          {plans.map(([name, loss], index) => (
            <label key={index} class="rival">
              <input
                type="radio"
                name="rival"
                checked={index - 1 === (rival?.index ?? -1)}
                onChange={() => project.showRival(index > 0 ? index - 1 : undefined)}
              />
              <span>
                {name} <small>{loss}</small>
              </span>
            </label>
          ))}
        </fieldset>
      )}
      <ReplacementTable scene={scene} selection={selection} tested={tested} asked={asked} pageSize={20} />
    </div>
  );
}

function alone({ alternatives, noMorePlans, replacement, substitutes, ...result }: Solution): Solution {
  return result;
}

/** In place of the status, while a runner-up is on the map. */
export function RivalStatus({ project, scene: { network } }: Omit<Props, "selection">) {
  const { rival, firmness, asked, scenario } = project;
  if (!rival || !firmness) return null;
  const { tested } = firmness;
  const [swap, loss] = rivalInWords(rival.result, tested, network, asked);
  const use = () => project.show({ scenario, result: amongAll(rival.result, tested, asked.question) }, true);
  return (
    <StatusLine tone="fair" headline={`Runner-up ${rival.index + 1}`} detail={`${swap}: it ${loss}.`}>
      <button type="button" class="button small" onClick={use}>
        Use this plan
      </button>
    </StatusLine>
  );
}
