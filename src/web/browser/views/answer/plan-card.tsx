import { useEffect, useState } from "preact/hooks";
import { capital } from "../../../../words/text.js";
import { amount } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import type { MapSelection } from "../map/plan-map.js";
import { SitesTable, UnservedTable } from "../shared/tables.js";

/** About as many as are in sight. Laying out rows is much of the time that a new plan takes to show. */
const PAGE_SIZE = 20;

export function PlanCard({ withProfit, ...shared }: { scene: Scene; selection: MapSelection; withProfit: boolean }) {
  const { network, plan, unserved } = shared.scene;
  const [wantsUnserved, setWantsUnserved] = useState(false);
  const { vertex } = shared.selection;
  useEffect(() => {
    if (vertex === undefined) return;
    if (plan?.chosen[vertex]) setWantsUnserved(false);
    else if (unserved.includes(network.sidesOf(vertex).place ?? -1)) setWantsUnserved(true);
  }, [vertex, plan]);
  const showsUnserved = unserved.length > 0 && (wantsUnserved || !plan);
  const tab = (name: string, count: number, isUnserved: boolean) => (
    <button
      type="button"
      class="tab"
      aria-pressed={showsUnserved === isUnserved}
      onClick={() => setWantsUnserved(isUnserved)}
    >
      {name} <span class="hint">{amount(count)}</span>
    </button>
  );
  return (
    <section class="card plan" aria-label="Plan">
      <header class="tabs">
        {(plan || !showsUnserved) && tab(capital(network.words.site[1]), plan?.vertices.length ?? 0, false)}
        {unserved.length > 0 && tab(plan ? "Unserved" : "Out of reach", unserved.length, true)}
      </header>
      {showsUnserved ? (
        <UnservedTable {...shared} pageSize={PAGE_SIZE} />
      ) : (
        <SitesTable {...shared} withProfit={withProfit} pageSize={PAGE_SIZE} />
      )}
    </section>
  );
}
