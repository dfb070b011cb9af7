// The map with all that can be changed on it.

import { Ban, Building, CircleDashed, Map as MapIcon, MapPinPlus, Pin, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { capital } from "../../../../words/text.js";
import { isSettled, replacementInWords, replacementOf } from "../../../firmness.js";
import type { Point } from "../../../geo/projection.js";
import type { Network } from "../../../network.js";
import { firstNewSite } from "../../../new-sites.js";
import type { Scene } from "../../map/scene.js";
import type { TileServer } from "../../map/tiles.js";
import type { Project } from "../../state/project.js";
import { NumberField, TypedField } from "../ask/number-field.js";
import { type MapSelection, PlanMap } from "../map/plan-map.js";
import { TilesDialog } from "../map/tiles-dialog.js";
import { Dialog } from "../shared/dialog.js";
import { IconButton } from "../shared/icon-button.js";

interface Props {
  project: Project;
  scene: Scene;
  selection: MapSelection;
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
  const hindrance = whyNoNewSite(network);
  const tools = (
    <>
      {!network.words.isGraph && (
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
        onPlace={isPlacing && !hindrance ? place : undefined}
      />
      {isPlacing && hindrance && (
        <Dialog title="Add a site" kind="narrow" onClose={() => setPlacing(false)}>
          <p>{hindrance}</p>
        </Dialog>
      )}
      {tiles === "asking" && <TilesDialog onClose={setTiles} />}
    </>
  );
}

/** Only a straight line or streets can tell whom a new site reaches. */
function whyNoNewSite({ isStraight, problem: { distances, streets }, placement }: Network): string | undefined {
  if (isStraight || streets) return undefined;
  const again = "and drop the files again under Review the columns.";
  if (distances?.kind === "paths") {
    return `Distances here run along your network, and a click does not say where a site joins it. Add the site to your files, ${again}`;
  }
  if (distances) {
    return `Distances here come from your table, which has none for a new site. Add the site and its distances to your files, ${again}`;
  }
  return placement.frame
    ? "A site added by a click has no links, so it can serve only by a straight line. Give a Reach, and leave Steps at 1."
    : `This picture is a diagram, so a click gives no position. Add the site and its links to your files, ${again}`;
}

const ACTIONS = [
  { flag: "required", name: "Require", Icon: Pin },
  { flag: "forbidden", name: "Forbid", Icon: Ban },
  { flag: "exempt", name: "Exempt", Icon: CircleDashed },
  { flag: "existing", name: "Stands today", Icon: Building },
] as const;

function Actions({ project, scene: { network, plan }, vertex }: Omit<Props, "selection"> & { vertex: number }) {
  const { answer, insight, scenario, data } = project;
  const added = scenario.added[vertex - firstNewSite(data)];
  const { site, place } = network.sidesOf(vertex);
  const isPlace = place !== undefined && !added && network.problem.rules?.cover !== "edges";
  const known = project.firmness?.tested;
  const tested = known && replacementOf(vertex, known, network).loss !== undefined ? known : insight?.tested;
  const pending = project.advice.state.isStopped
    ? "Stopped before the best plan without it was found."
    : "Finding the best plan without it…";
  const amounts = (["cost", "profit", "capacity"] as const).filter((name) => name === "cost" || data[name]);
  return (
    <>
      {answer && !project.rival && plan?.chosen[vertex] === 1 && !isSettled(network, vertex) && (
        <p class="loss">
          {tested ? replacementInWords(vertex, tested, network, project.asked) : (insight?.fault ?? pending)}
        </p>
      )}
      {added && (
        <div class="field">
          <label for="site-name">Name</label>
          <TypedField<string>
            id="site-name"
            isText
            value={added.name}
            placeholder={added.id}
            read={(text) => text.trim()}
            show={String}
            onChange={(name) => project.changeSite(added.id, { name })}
          />
        </div>
      )}
      {added &&
        amounts.map((name) => (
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
        {ACTIONS.filter(({ flag }) =>
          flag === "exempt" ? isPlace : site !== undefined && (flag !== "existing" || !network.words.isGraph),
        )
          .map((action) => ({ ...action, own: (action.flag === "exempt" ? place : site) as number }))
          .map(({ flag, name, Icon, own }) => (
            <button
              key={flag}
              type="button"
              class={`button ${flag}`}
              aria-pressed={network.has(flag, own)}
              onClick={() => project.setFlag(flag, [own], !network.has(flag, own))}
            >
              <Icon size={14} />
              {name}
            </button>
          ))}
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
