import { useEffect, useMemo, useState } from "preact/hooks";
import { capital } from "../../../../words/text.js";
import { amount } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import type { Project } from "../../state/project.js";
import type { MapSelection } from "../map/plan-map.js";
import { DistrictsTable } from "../shared/districts.js";
import { SitesTable, UnservedTable } from "../shared/tables.js";
import { FirmnessPanel } from "./firmness-panel.js";

/** About as many as are in sight. Laying out rows is much of the time that a new plan takes to show. */
const PAGE_SIZE = 20;
const MOST_DISTRICTS = 100;

type Tab = "sites" | "unserved" | "districts" | "firmness";

interface Props {
  project: Project;
  scene: Scene;
  selection: MapSelection;
  withProfit: boolean;
}

export function PlanCard({ project, withProfit, ...shared }: Props) {
  const { scene, selection } = shared;
  const { network, plan, unserved } = scene;
  const [wanted, setWanted] = useState<Tab>("sites");
  const { vertex } = selection;
  useEffect(() => {
    if (vertex === undefined || wanted === "firmness" || wanted === "districts") return;
    if (plan?.chosen[vertex]) setWanted("sites");
    else if (unserved.includes(network.sidesOf(vertex).place ?? -1)) setWanted("unserved");
  }, [vertex, plan]);
  const groups = plan?.figures.groups;
  const offered: [shown: unknown, tab: Tab, name: string, count?: number][] = [
    [plan || unserved.length === 0, "sites", capital(network.words.site[1]), plan?.vertices.length ?? 0],
    [unserved.length, "unserved", plan ? "Unserved" : "Out of reach", unserved.length],
    [groups?.length, "districts", "Districts"],
    [plan?.vertices.length, "firmness", "How firm"],
  ];
  const tabs = offered.filter(([shown]) => shown);
  const open = tabs.some(([, tab]) => tab === wanted) ? wanted : tabs[0][1];
  const table = useMemo(() => {
    if (open === "districts") return <DistrictsTable scene={scene} most={MOST_DISTRICTS} />;
    if (open === "unserved") return <UnservedTable {...shared} pageSize={PAGE_SIZE} />;
    return <SitesTable {...shared} withProfit={withProfit} pageSize={PAGE_SIZE} />;
  }, [open, scene, vertex, withProfit]);
  return (
    <section class="card plan" aria-label="Plan">
      <header class="tabs">
        {tabs.map(([, tab, name, count]) => (
          <button key={tab} type="button" class="tab" aria-pressed={tab === open} onClick={() => setWanted(tab)}>
            {name} {count !== undefined && <span class="hint">{amount(count)}</span>}
          </button>
        ))}
      </header>
      {open === "firmness" ? <FirmnessPanel project={project} {...shared} /> : table}
    </section>
  );
}
