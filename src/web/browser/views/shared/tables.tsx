// The chosen sites and the unserved places, as tables that sort.

import { ArrowDown, ArrowUp } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { capacityOf, hasCapacities } from "../../../../model/flow/loads.js";
import { hasReach } from "../../../../model/reach/metric.js";
import { isMeasured } from "../../../../model/reach/spread.js";
import type { Solution } from "../../../../model/result.js";
import type { Worth } from "../../../../model/spec/questions/question.js";
import { QUESTIONS } from "../../../../model/spec/questions.js";
import { capital, partText } from "../../../../words/text.js";
import { firmSites, isSettled, replacementOf } from "../../../firmness.js";
import { finderOf } from "../../../network.js";
import { type Asked, lossFigure } from "../../../verdicts.js";
import { amount } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import type { MapSelection } from "../map/plan-map.js";

const byName = new Intl.Collator(undefined, { numeric: true });

/** Laying out more rows than this, to show the selected one, would freeze the page. */
const MOST_FOLLOWED = 2000;

interface Column {
  name: string;
  about?: string;
  value(vertex: number): number;
  show?: (value: number, vertex: number) => ComponentChildren;
}

interface Props {
  scene: Scene;
  selection: MapSelection;
  /** How many rows there are at first. More come as their end is scrolled into sight. */
  pageSize: number;
}

export function SitesTable({
  withProfit,
  isExplained,
  ...props
}: Props & { withProfit: boolean; isExplained?: boolean }) {
  const { network, plan, changes } = props.scene;
  const { problem } = network;
  const { site, demand } = network.words;
  if (!plan?.vertices.length) {
    return (
      <p class="empty">
        {plan ? `This plan has no ${site[1]}.` : `The chosen ${site[1]} will be listed here once there is a plan.`}
      </p>
    );
  }
  const columns: (Column | false)[] = [
    withProfit && { name: "Profit", value: (vertex) => network.profit(vertex) },
    network.problem.rules?.cover !== "edges" && {
      name: "Serves",
      about: hasCapacities(problem) ? `The ${demand[1]} that it takes` : `The ${demand[1]} that it is nearest to`,
      value: (vertex) => plan.assigned[vertex],
    },
    hasCapacities(problem) && {
      name: "Full",
      about: "How much of its capacity is used",
      value: (vertex) => plan.assigned[vertex] / capacityOf(problem, vertex) || 0,
      show: (part) => <Meter part={part} total={1} />,
    },
    !withProfit &&
      !hasCapacities(problem) &&
      (hasReach(problem) || !isMeasured(problem)) &&
      network.problem.rules?.cover !== "edges" && {
        ...((network.problem.rules?.times ?? 1) > 1
          ? { name: "Needed", about: `The ${demand[1]} who need it for their backup cover` }
          : { name: "Alone", about: `The ${demand[1]} left unserved without it` }),
        value: (vertex) => plan.sole[vertex],
      },
    Boolean(network.problem.cost) && { name: "Cost", value: (vertex) => network.cost(vertex) },
  ];
  const [added, firm] = [new Set(changes?.added), new Set(props.scene.firm)];
  const marks = (vertex: number) => (
    <>
      {network.has("required", vertex) && <i class="mark required" role="img" aria-label="required" />}
      {network.has("existing", vertex) && <i class="mark kept" role="img" aria-label="stands today" />}
      {firm.has(vertex) && <i class="mark firm" role="img" aria-label="in every good plan" />}
      {added.has(vertex) && <i class="mark added" role="img" aria-label="added" />}
    </>
  );
  const shown = columns.filter((column) => column !== false);
  return (
    <>
      {isExplained && (
        <p class="hint">{shown.map(({ name, about }) => (about ? `${name}: ${about.toLowerCase()}. ` : ""))}</p>
      )}
      <Table key={withProfit} {...props} noun={site[0]} vertices={plan.vertices} columns={shown} marks={marks} />
    </>
  );
}

/** What the best plan without each site loses. Those that the rules keep are left out. */
export function ReplacementTable({ tested, asked, ...props }: Props & { tested: Solution; asked: Asked }) {
  const { network } = props.scene;
  const [sites, firm] = useMemo(() => {
    const chosen = tested.vertices.map(finderOf(network.problem, "site"));
    return [chosen.filter((site) => !isSettled(network, site)), new Set(firmSites(tested, network))] as const;
  }, [tested, network]);
  if (sites.length === 0) return null;
  const column: Column = {
    name: LOSSES[QUESTIONS[asked.question].field] ?? `${capital(asked.words.demand[1])} lost if replaced`,
    about: "How much worse the best plan without it is",
    value: (site) => Math.min(Number.MAX_VALUE, replacementOf(site, tested, network).loss ?? -1),
    show: (_, site) => {
      const { loss, isProven } = replacementOf(site, tested, network);
      if (loss === undefined || loss === Infinity) return loss ? "no plan" : "not known";
      return `${isProven ? "" : "at most "}${lossFigure(tested, loss, asked)}`;
    },
  };
  const marks = (site: number) => firm.has(site) && <i class="mark firm" role="img" aria-label="in every good plan" />;
  return <Table {...props} noun={network.words.site[0]} vertices={sites} columns={[column]} marks={marks} />;
}

const LOSSES: Partial<Record<Worth, string>> = {
  profit: "Profit lost if replaced",
  cost: "Extra cost if replaced",
  travel: "Longer mean trip if replaced",
  reach: "Longer longest trip if replaced",
};

export function UnservedTable(props: Props) {
  const { network, unserved, plan } = props.scene;
  const { place, demand } = network.words;
  if (unserved.length === 0)
    return <p class="empty">{plan ? `No ${place[0]} is left unserved.` : "There is no plan."}</p>;
  const columns = network.problem.demand
    ? [{ name: capital(demand[1]), value: (vertex: number) => network.demand(vertex) }]
    : [];
  return <Table {...props} noun={place[0]} vertices={unserved} columns={columns} />;
}

interface TableProps extends Props {
  noun: string;
  vertices: number[];
  columns: Column[];
  marks?: (vertex: number) => ComponentChildren;
}

function Table({ scene: { network }, selection, pageSize, noun, vertices, columns, marks }: TableProps) {
  const heads: Pick<Column, "name" | "about">[] = [{ name: capital(noun) }, ...columns];
  const [sort, setSort] = useState({ by: columns[0]?.name, rising: false });
  const [shown, setShown] = useState(pageSize);
  // The columns are made anew each time, but hold other values only for other vertices or another network.
  const rows = useMemo(() => {
    const sign = sort.rising ? 1 : -1;
    if (sort.by === heads[0].name)
      return vertices.toSorted((a, b) => sign * byName.compare(network.name(a), network.name(b)));
    const value = columns.find(({ name }) => name === sort.by)?.value;
    return value ? vertices.toSorted((a, b) => sign * (value(a) - value(b))) : vertices;
  }, [network, vertices, sort]);
  const box = useRef<HTMLDivElement>(null);
  const sides = selection.vertex === undefined ? [] : Object.values(network.sidesOf(selection.vertex));
  const at = sides.length > 0 ? rows.findIndex((vertex) => sides.includes(vertex)) : -1;
  const count = at < MOST_FOLLOWED ? Math.max(shown, at + 1) : shown;
  useEffect(() => {
    // Only the table scrolls, and not the page.
    const [row, frame] = [box.current?.querySelector(".selected"), box.current].map((each) =>
      each?.getBoundingClientRect(),
    );
    if (row && frame && (row.top < frame.top + row.height || row.bottom > frame.bottom))
      box.current?.scrollBy(0, row.top - frame.top - frame.height / 2);
  }, [selection.vertex, at]);
  const Arrow = sort.rising ? ArrowUp : ArrowDown;
  const sortBy = (by: string) => setSort({ by, rising: by === sort.by ? !sort.rising : by === heads[0].name });

  return (
    <div class="rows" ref={box}>
      <table>
        <thead>
          <tr>
            {heads.map(({ name, about }) => (
              <th
                key={name}
                scope="col"
                aria-sort={name === sort.by ? (sort.rising ? "ascending" : "descending") : undefined}
              >
                <button type="button" title={about} onClick={() => sortBy(name)}>
                  {name}
                  {name === sort.by && <Arrow size={12} />}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, count).map((vertex) => (
            <tr key={vertex} class={sides.includes(vertex) ? "selected" : undefined}>
              <th scope="row">
                <button type="button" title={network.name(vertex)} onClick={() => selection.visit(vertex)}>
                  <Name parts={network.partsOfName(vertex)} />
                  {marks?.(vertex)}
                </button>
              </th>
              {columns.map(({ name, value, show = amount }) => (
                <td key={name}>{show(value(vertex), vertex)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > count && (
        <More shown={count} left={rows.length - count} onMore={() => setShown(count + pageSize)} />
      )}
    </div>
  );
}

function Name({ parts: [shared, own] }: { parts: [string, string] }) {
  return (
    <>
      {shared && <span class="clip shared">{shared}</span>}
      <span class="clip">{own}</span>
    </>
  );
}

export function Meter({ part, total }: { part: number; total: number }) {
  return (
    <span class="meter" style={{ "--filled": `${part >= total ? 100 : (100 * part) / total}%` }}>
      {partText(part, total)}
    </span>
  );
}

function More({ shown, left, onMore }: { shown: number; left: number; onMore: () => void }) {
  const ref = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver((seen) => seen.some((each) => each.isIntersecting) && onMore());
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [shown]);
  return (
    <>
      <button ref={ref} type="button" class="button more" onClick={onMore}>
        Show more ({amount(left)} left)
      </button>
      <p class="unprinted">And {amount(left)} more.</p>
    </>
  );
}
