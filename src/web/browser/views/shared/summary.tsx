import { CircleAlert, CircleCheck, CircleX } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Problem } from "../../../../model/problem.js";
import { isMeasured } from "../../../../model/reach/spread.js";
import { isAboutTrips, seeks } from "../../../../model/spec/questions.js";
import { capital, partText } from "../../../../words/text.js";
import { tripInWords } from "../../../../words/trips.js";
import type { Outcome } from "../../../plan.js";
import { type Asked, type Status, targetStatus } from "../../../verdicts.js";
import { amount, difference } from "../../../words.js";

const ICONS = { good: CircleCheck, fair: CircleAlert, bad: CircleX };

/** A status in plain words. Without a tone, work is under way. */
export function StatusLine({ tone, headline, detail, children }: Partial<Status> & { children?: ComponentChildren }) {
  const Icon = tone && ICONS[tone];
  return (
    <div class={`status ${tone ?? "busy"}`}>
      {Icon ? <Icon size={18} /> : <i class="spinner" />}
      <p>
        <strong role="status">{headline}</strong> <span>{detail}</span>
      </p>
      {children}
    </div>
  );
}

export function Figures({ outcome, asked, problem }: { outcome?: Outcome; asked: Asked; problem: Problem }) {
  const { question, rules, words } = asked;
  const plan = outcome?.plan;
  const verdict = outcome && rules.target !== undefined ? targetStatus(outcome.result, rules.target) : undefined;
  const spare = plan && rules.budget !== undefined ? difference(rules.budget, plan.cost) : undefined;
  const { before, changes, meanTrip, reach, unit } = plan?.figures ?? {};
  const trip = (distance?: number) => (distance === undefined ? undefined : tripInWords(distance, unit));
  const number = (value?: number) => (value === undefined ? undefined : amount(value));
  const isOfTrips = isAboutTrips(question);
  const isPartial = plan && (plan.unserved.length > 0 || (before && before.served < plan.totalDemand));
  const among = isPartial && "of those served";
  const trips = (isOfTrips || isMeasured(problem)) && [
    <Figure key="mean" id="mean" name="Mean trip" value={trip(meanTrip)} today={trip(before?.meanTrip)}>
      {among}
    </Figure>,
    <Figure key="longest" id="longest" name="Longest trip" value={trip(reach)} today={trip(before?.reach)}>
      {among}
    </Figure>,
  ];
  return (
    <dl class="figures">
      {isOfTrips && trips && (seeks(question, "reach") ? trips.toReversed() : trips)}
      {seeks(question, "profit") && (
        <Figure id="profit" name="Profit" value={number(plan?.profit)} tone={verdict?.tone}>
          {verdict?.headline ?? (plan && `from the chosen ${words.site[1]}`)}
        </Figure>
      )}
      {!seeks(question, "profit") && rules.cover !== "edges" && (!isOfTrips || isPartial) && (
        <Figure
          id="served"
          name={`${capital(words.demand[1])} served`}
          value={number(plan?.servedDemand)}
          today={before && amount(before.served) + (seeks(question, "reach") ? ` in ${trip(before.reach)}` : "")}
        >
          {plan && `${partText(plan.servedDemand, plan.totalDemand)} of ${amount(plan.totalDemand)}`}
        </Figure>
      )}
      <Figure id="cost" name="Cost" value={number(plan?.cost)} today={number(before?.cost)}>
        {spare !== undefined && (spare > 0 ? `${amount(spare)} under the budget` : "the whole budget")}
      </Figure>
      <Figure
        id="chosen"
        name={`${capital(words.site[1])} chosen`}
        value={number(plan?.vertices.length)}
        today={number(changes && changes.kept.length + changes.closed.length)}
      >
        {plan && `of ${amount(problem.siteCount ?? problem.vertexCount)}`}
      </Figure>
      {!isOfTrips && trips}
    </dl>
  );
}

interface FigureProps {
  id: string;
  name: string;
  value?: string;
  today?: string;
  tone?: Status["tone"];
  children: ComponentChildren;
}

function Figure({ id, name, value = "–", today, tone, children }: FigureProps) {
  return (
    <div
      data-figure={id}
      aria-live={["profit", "served", "mean"].includes(id) ? "polite" : undefined}
      aria-atomic="true"
    >
      <dt>{name}</dt>
      <dd class="value" style={{ "--letters": value.length }}>
        {value}
      </dd>
      <dd class={`hint ${tone ?? ""}`}>{children}</dd>
      {today !== undefined && <dd class="before">{today} today</dd>}
    </div>
  );
}
