import { hasReach } from "../../../../model/reach/metric.js";
import { capital } from "../../../../words/text.js";
import { amount } from "../../../words.js";
import type { Scene } from "../../map/scene.js";

export function Legend({ network, plan, unserved, changes }: Scene) {
  const { problem, placement, words } = network;
  const sized = problem.demand ? `, sized by ${words.demand[1]}` : "";
  const entries = [
    { shape: "chosen", name: words.isGraph ? "Chosen" : "Chosen site", shown: plan },
    { shape: "idle", name: plan ? "Other site" : "Site", shown: problem.siteCount },
    {
      shape: "reach",
      name: "Reach",
      shown: plan && network.isStraight && (hasReach(problem) || problem.rules?.goal === "reach"),
    },
    { shape: "served", name: (plan ? "Served" : capital(words.place[0])) + sized, shown: true },
    { shape: "unserved", name: plan ? "Unserved" : "Out of reach", shown: unserved.length },
    { shape: "exempt", name: "Exempt", shown: network.flagged("exempt").length },
    { shape: "required", name: "Required", shown: network.flagged("required").length },
    { shape: "forbidden", name: "Forbidden", shown: network.flagged("forbidden").length },
    { shape: "added", name: "Added", shown: changes?.added.length },
    { shape: "dropped", name: "Dropped", shown: changes?.dropped.length },
  ];
  const guessed = placement.located > 0 ? problem.vertexCount - placement.located : 0;
  return (
    <ul class="legend" aria-label="Legend">
      {entries
        .filter(({ shown }) => shown)
        .map(({ shape, name }) => (
          <li key={shape}>
            <i class={`mark ${shape}`} />
            {name}
          </li>
        ))}
      {guessed > 0 && <li>{amount(guessed)} without coordinates, placed by guess</li>}
      {placement.located === 0 && !words.isGraph && <li>A diagram, not a map</li>}
    </ul>
  );
}
