import { CircleAlert, CircleCheck, CircleX } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Problem } from "../../../../model/problem.js";
import { seeks } from "../../../../model/spec/questions.js";
import { capital, partText } from "../../../../words/text.js";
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
  return (
    <dl class="figures">
      {seeks(question, "profit") && (
        <Figure id="profit" name="Profit" value={plan?.profit} tone={verdict?.tone}>
          {verdict?.headline ?? (plan && `from the chosen ${words.site[1]}`)}
        </Figure>
      )}
      {!seeks(question, "profit") && rules.cover !== "edges" && (
        <Figure id="served" name={`${capital(words.demand[1])} served`} value={plan?.servedDemand}>
          {plan && `${partText(plan.servedDemand, plan.totalDemand)} of ${amount(plan.totalDemand)}`}
        </Figure>
      )}
      <Figure id="cost" name="Cost" value={plan?.cost}>
        {spare !== undefined && (spare > 0 ? `${amount(spare)} under the budget` : "the whole budget")}
      </Figure>
      <Figure id="chosen" name={`${capital(words.site[1])} chosen`} value={plan?.vertices.length}>
        {plan && `of ${amount(problem.siteCount ?? problem.vertexCount)}`}
      </Figure>
    </dl>
  );
}

function Figure(props: {
  id: string;
  name: string;
  value?: number;
  tone?: Status["tone"];
  children: ComponentChildren;
}) {
  const text = props.value === undefined ? "–" : amount(props.value);
  return (
    <div
      data-figure={props.id}
      aria-live={["profit", "served"].includes(props.id) ? "polite" : undefined}
      aria-atomic="true"
    >
      <dt>{props.name}</dt>
      <dd class="value" style={{ "--letters": text.length }}>
        {text}
      </dd>
      <dd class={`hint ${props.tone ?? ""}`}>{props.children}</dd>
    </div>
  );
}
