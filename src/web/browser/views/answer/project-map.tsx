// The map with all that can be changed on it.
import { Ban, CircleDashed, Map as MapIcon, MapPinPlus, Pin, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Point } from "../../../geo/projection.js";
import { firstNewSite } from "../../../new-sites.js";
import { effectInWords } from "../../../verdicts.js";
import { capital } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import type { TileServer } from "../../map/tiles.js";
import type { Project } from "../../state/project.js";
import { NumberField } from "../ask/number-field.js";
import { PlanMap, type Selection } from "../map/plan-map.js";
import { TilesDialog } from "../map/tiles-dialog.js";
import { IconButton } from "../shared/icon-button.js";

interface Props {
  project: Project;
  scene: Scene;
  selection: Selection;
}

export function ProjectMap({ project, scene, selection }: Props) {
  const [isPlacing, setPlacing] = useState(false);
  const [tiles, setTiles] = useState<TileServer | "asking">();
  const { network } = scene;
  const { vertex } = selection;
  const server = tiles === "asking" ? undefined : tiles;
  const place = (at: Point | undefined) => {
    setPlacing(false);
    if (at) project.addSite(at);
  };
  // A table or a network of distances has none for a site that it does not know.
  const tools = (
    <>
      {network.isStraight && (
        <IconButton icon={MapPinPlus} label="Add a site" pressed={isPlacing} onClick={() => setPlacing(!isPlacing)} />
      )}
      {network.placement.frame?.onGlobe && (
        <IconButton
          icon={MapIcon}
          label="Street map"
          pressed={Boolean(server)}
          onClick={() => setTiles(server ? undefined : "asking")}
        />
      )}
    </>
  );
  return (
    <>
      <PlanMap
        scene={scene}
        selection={selection}
        reach={project.insight?.reach}
        tools={tools}
        actions={vertex !== undefined && <Actions project={project} scene={scene} vertex={vertex} />}
        tiles={server}
        onPlace={isPlacing && network.isStraight ? place : undefined}
      />
      {tiles === "asking" && <TilesDialog onClose={setTiles} />}
    </>
  );
}

const ACTIONS = [
  { flag: "required", name: "Require", Icon: Pin },
  { flag: "forbidden", name: "Forbid", Icon: Ban },
  { flag: "exempt", name: "Exempt", Icon: CircleDashed },
] as const;

function Actions({ project, scene: { network, plan }, vertex }: Omit<Props, "selection"> & { vertex: number }) {
  const { answer, insight, scenario, data } = project;
  const added = scenario.added[vertex - firstNewSite(data)];
  const isPlace = network.isPlace(vertex) && !added && network.problem.rules?.cover !== "edges";
  const loss = answer && insight?.without && effectInWords("Without it", answer.result, insight.without, project.asked);
  return (
    <>
      {answer && plan?.chosen[vertex] === 1 && <p class="loss">{loss ?? "Finding the best plan without it…"}</p>}
      {added &&
        (data.profit ? (["cost", "profit"] as const) : (["cost"] as const)).map((name) => (
          <div class="field" key={name}>
            <label for={`site-${name}`}>{capital(name)} of the new site</label>
            <NumberField
              id={`site-${name}`}
              value={added[name]}
              onChange={(value) => project.changeSite(added.id, { [name]: value })}
            />
          </div>
        ))}
      <div class="actions">
        {ACTIONS.filter(({ flag }) => (flag === "exempt" ? isPlace : network.isSite(vertex))).map(
          ({ flag, name, Icon }) => (
            <button
              key={flag}
              type="button"
              class={`button ${flag}`}
              aria-pressed={network.has(flag, vertex)}
              onClick={() => project.setFlag(flag, [vertex], !network.has(flag, vertex))}
            >
              <Icon size={14} />
              {name}
            </button>
          ),
        )}
        {added && (
          <button type="button" class="button" onClick={() => project.removeSite(added.id)}>
            <Trash2 size={14} />
            Remove
          </button>
        )}
      </div>
    </>
  );
}
