import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Provision } from "../../../../model/check/provision.js";
import { capacityOf, hasCapacities } from "../../../../model/flow/loads.js";
import { hasReach } from "../../../../model/reach/metric.js";
import { isMeasured } from "../../../../model/reach/spread.js";
import { capital, counted, partText } from "../../../../words/text.js";
import { WHAT_IFS } from "../../../scenario.js";
import { amount, distanceIn } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import { IconButton } from "../shared/icon-button.js";

interface Props {
  scene: Scene;
  vertex: number;
  /** The others that it serves or would, once that is known. */
  reach?: number[];
}

type Fact = false | undefined | [name: string, value: string];

function stateOf({ scene: { network, plan, unserved }, vertex }: Props): string {
  const { siteCount } = network.problem;
  const { site, place } = network.sidesOf(vertex);
  const states = [
    siteCount !== undefined && (site === undefined ? "place" : place === undefined ? "site" : "site and place"),
    plan && site !== undefined && (plan.chosen[site] ? "chosen" : "not chosen"),
    unserved.includes(place ?? -1) && (plan ? "unserved" : "out of reach"),
    site !== undefined && network.has("existing", site) && "stands today",
    ...WHAT_IFS.filter((flag) => network.has(flag, (flag === "exempt" ? place : site) ?? vertex)),
  ];
  return states.filter(Boolean).join(", ");
}

function amountsOf({ scene: { network }, vertex }: Props): Fact[] {
  const { problem, words } = network;
  const { site, place } = network.sidesOf(vertex);
  return [
    site !== undefined && problem.cost && ["Cost", amount(network.cost(site))],
    site !== undefined && problem.profit && ["Profit", amount(network.profit(site))],
    site !== undefined && problem.capacity && ["Capacity", amount(problem.capacity[site])],
    place !== undefined && Boolean(problem.group?.[place]) && ["District", problem.group?.[place] ?? ""],
    place !== undefined && problem.demand && [capital(words.demand[1]), amount(problem.demand[place])],
  ];
}

function serviceOf({ scene: { network, plan }, vertex, reach }: Props): Fact[] {
  const { problem, words } = network;
  if (problem.rules?.cover === "edges") return [reach && ["Has edges to", network.names(reach) || "no other vertex"]];
  // Without a reach every site reaches everyone, and with capacities to be in reach is not yet to be served.
  const goesByReach = (hasReach(problem) || !isMeasured(problem)) && !hasCapacities(problem);
  const within =
    goesByReach && reach
      ? [...(problem.rules?.total ? [] : [vertex]), ...reach].filter((other) => network.isPlace(other))
      : undefined;
  const listed = (vertices: number[]) =>
    network.demandInWords(vertices) +
    (network.demandInWords(vertices).startsWith("0 ") ? "" : `: ${network.names(vertices)}`);
  if (plan?.chosen[vertex]) {
    const alone = within
      ?.filter((other) => plan.reachedBy[other] === (problem.rules?.times ?? 1) && network.demand(other) > 0)
      .sort((a, b) => network.demand(b) - network.demand(a));
    const load = counted(plan.assigned[vertex], ...words.demand);
    const room = capacityOf(problem, vertex);
    return [
      room < Infinity
        ? ["Serves", `${load}, ${partText(plan.assigned[vertex], room)} of its capacity`]
        : ["Nearest for", load],
      goesByReach && [
        (problem.rules?.times ?? 1) > 1 ? "Need it for their backup cover" : "Depend on it alone",
        alone ? listed(alone) : counted(plan.sole[vertex], ...words.demand),
      ],
    ];
  }
  const { place = vertex } = network.sidesOf(vertex);
  const server = plan?.server[place] ?? -1;
  const tripOf = ({ trips }: Provision, name: string): Fact =>
    trips &&
    network.isPlace(place) &&
    trips.server[place] >= 0 && [
      name,
      `${network.name(trips.server[place])}, ${distanceIn(problem, trips.distance[place], words)} away`,
    ];
  const gained = plan && within?.filter((other) => !plan.served[other] && network.demand(other) > 0);
  return [
    plan &&
      server >= 0 && ["Served by", `${network.name(server)}, ${distanceIn(problem, plan.distance[place], words)} away`],
    plan && server < 0 && tripOf(plan.provision, "Nearest site"),
    plan?.today && tripOf(plan.today.provision, "Today"),
    within && ["Would reach", network.demandInWords(within)],
    gained && gained.length > 0 && ["Of those, now unserved", listed(gained)],
  ];
}

export function VertexFacts(props: Props) {
  const rows = (facts: Fact[], kind?: string) =>
    facts.map(
      (fact) =>
        fact && (
          <div key={fact[0]} class={kind}>
            <dt>{fact[0]}</dt>
            <dd>{fact[1]}</dd>
          </div>
        ),
    );
  return (
    <>
      <h2>{props.scene.network.name(props.vertex)}</h2>
      <p class="state">{stateOf(props)}</p>
      <dl class="facts">
        {rows(amountsOf(props))}
        {rows(serviceOf(props), "service")}
      </dl>
    </>
  );
}

export function VertexCard({
  children,
  onClose,
  ...facts
}: Props & { children?: ComponentChildren; onClose: () => void }) {
  return (
    <section class="vertex-card floating" aria-label="Selected" aria-live="polite">
      <VertexFacts {...facts} />
      {children}
      <IconButton icon={X} label="Close" onClick={onClose} />
    </section>
  );
}
