// The report's long lists.
import type { ComponentChildren } from "preact";
import type { Solution } from "../../../model/result.js";
import { seeks } from "../../../model/spec/questions.js";
import { capital } from "../../../words/text.js";
import { rivalInWords } from "../../firmness.js";
import { WHAT_IFS } from "../../scenario.js";
import type { Asked } from "../../verdicts.js";
import { closedIn, type Scene } from "../map/scene.js";
import type { MapSelection } from "../views/map/plan-map.js";
import { DistrictsTable } from "../views/shared/districts.js";
import { ReplacementTable, SitesTable, UnservedTable } from "../views/shared/tables.js";

const ROWS = 500;

interface Props {
  scene: Scene;
  selection: MapSelection;
  asked: Asked;
  tested?: Solution;
}

export function Appendix({ scene, selection, asked, tested }: Props) {
  const { network, plan, unserved } = scene;
  const { words } = network;
  const tables = { scene, selection, pageSize: ROWS };
  const named = [
    ["closed", closedIn(scene)] as const,
    ...WHAT_IFS.map((flag) => [flag, network.flagged(flag)] as const),
  ].filter(([, vertices]) => vertices.length > 0);
  if (!plan && unserved.length + named.length === 0) return null;
  return (
    <div class="appendix">
      <h2 class="part">Appendix</h2>
      {plan && (
        <List kind="sites-list" title={`Chosen ${words.site[1]}`}>
          <SitesTable {...tables} withProfit={seeks(asked.question, "profit")} isExplained />
        </List>
      )}
      {tested && (tested.replacement || tested.alternatives?.[0]) && (
        <List kind="firmness-list" title="Runners-up and replacements">
          <ol>
            {tested.alternatives?.map((rival, index) => (
              <li key={index}>{rivalInWords(rival, tested, network, asked).join(": it ")}.</li>
            ))}
          </ol>
          {tested.replacement && <ReplacementTable {...tables} tested={tested} asked={asked} />}
        </List>
      )}
      {Boolean(plan?.figures.groups?.length) && (
        <List kind="districts-list" title="Districts">
          <DistrictsTable scene={scene} most={ROWS} />
        </List>
      )}
      {named.map(([name, vertices]) => (
        <List key={name} kind="names-list" title={capital(name)}>
          <p>{network.names(vertices, ROWS)}.</p>
        </List>
      ))}
      {unserved.length > 0 && (
        <List
          kind="unserved-list"
          title={plan ? `Unserved ${words.place[1]}` : `${capital(words.place[1])} out of reach`}
          hint={network.demandInWords(unserved)}
        >
          <UnservedTable {...tables} />
        </List>
      )}
    </div>
  );
}

function List({
  kind,
  title,
  hint,
  children,
}: {
  kind: string;
  title: string;
  hint?: string;
  children: ComponentChildren;
}) {
  return (
    <section class={`card plan ${kind}`} aria-label={title}>
      <header>
        <h3>{title}</h3>
        <span class="hint">{hint}</span>
      </header>
      {children}
    </section>
  );
}
