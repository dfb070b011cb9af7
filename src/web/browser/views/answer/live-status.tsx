import { Square } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { percent } from "../../../../words/text.js";
import { statusOf, WIDEST_GAP } from "../../../verdicts.js";
import type { PageAnswer } from "../../state/answers.js";
import type { Project } from "../../state/project.js";
import { inPageTerms } from "../open/terms.js";
import { StatusLine } from "../shared/summary.js";

/** A solve that ends sooner than this shows no spinner, which would only flicker. */
const PATIENCE_MS = 200;

/** Whether the project has been solving for a while, or shows a plan that may still improve. */
export function useWaiting(project: Project): boolean {
  const { solving, answer } = project.answers.state;
  const [waitedOn, setWaitedOn] = useState<{ answer: unknown }>();
  useEffect(() => {
    const timer = solving ? setTimeout(() => setWaitedOn({ answer }), PATIENCE_MS) : void setWaitedOn(undefined);
    return () => clearTimeout(timer);
  }, [solving, answer]);
  return solving && (!answer || waitedOn?.answer === answer || answer.result.status === "feasible");
}

function progressInWords({ answers, answer }: Project): string {
  const { gap, seconds = 0 } = answers.state.advance ?? {};
  const clock = seconds >= 1 ? ` ${Math.floor(seconds)} s` : "";
  if (!answer) return `Looking for a first plan.${clock}`;
  return `The best so far${typeof gap === "number" && gap < WIDEST_GAP ? `, within ${percent(gap)} of the best possible` : ""}.${clock}`;
}

export function LiveStatus({ project, shown, waiting }: { project: Project; shown?: PageAnswer; waiting: boolean }) {
  const { error } = project.answers.state;
  if (error)
    return <StatusLine tone="bad" headline="Cannot solve this" detail={inPageTerms(error, project.words.isGraph)} />;
  if (waiting) {
    return (
      <StatusLine headline="Solving" detail={progressInWords(project)}>
        <button type="button" class="button small" onClick={() => project.stop()}>
          <Square size={11} fill="currentColor" />
          Stop
        </button>
      </StatusLine>
    );
  }
  const status = shown
    ? statusOf(shown, project.askedIn(shown.scenario))
    : ({ tone: "fair", headline: "Stopped", detail: "No plan was found yet." } as const);
  const offered = project.advice.state.remedies;
  const remedies = (offered?.scenario === project.scenario && !shown?.plan ? offered.found : []).map(
    (remedy): [string, () => void] => [remedy.name, () => project.show(remedy, false)],
  );
  if (!shown || shown.result.status === "feasible" || shown.result.stopped === "signal")
    remedies.push(["Solve again", () => project.improve()]);
  return (
    <StatusLine {...status}>
      {remedies.map(([name, act]) => (
        <button key={name} type="button" class="button small" onClick={act}>
          {name}
        </button>
      ))}
    </StatusLine>
  );
}
