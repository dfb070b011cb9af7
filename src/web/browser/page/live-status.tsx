import { Square } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Progress, Result } from "../../../model/result.js";
import { percent } from "../../../model/words.js";
import { amount, statusOf } from "../../words.js";
import { StatusLine } from "../components/summary.js";
import type { Session } from "./session.js";

/** A solve that ends sooner than this shows no spinner, which would only flicker. */
const PATIENCE_MS = 200;

/** Whether the session has been solving for a while with no new answer to show. */
export function useWaiting({ state: { solving, answer, question } }: Session): boolean {
  const [waitedOn, setWaitedOn] = useState<{ answer: unknown }>();
  useEffect(() => {
    const timer = solving ? setTimeout(() => setWaitedOn({ answer }), PATIENCE_MS) : void setWaitedOn(undefined);
    return () => clearTimeout(timer);
  }, [solving, answer]);
  return (
    solving &&
    (!answer || waitedOn?.answer === answer || (answer.question === question && answer.result.stopped === "time"))
  );
}

function progressInWords(progress: Progress | undefined, shown: Result | undefined): string {
  const known = [progress?.gap, shown && "gap" in shown ? shown.gap : null].filter((gap) => typeof gap === "number");
  const clock = progress && progress.seconds >= 1 ? ` ${Math.floor(progress.seconds)} s` : "";
  if (known.length === 0) return `Looking for a first plan.${clock}`;
  const best = Math.max(progress?.best ?? 0, shown && "profit" in shown ? shown.profit : 0);
  return `${amount(best)} so far, within ${percent(Math.min(...known))} of the best possible.${clock}`;
}

export function LiveStatus({ session, waiting }: { session: Session; waiting: boolean }) {
  const { answer, question, progress, error, solving } = session.state;
  const current = answer?.question === question ? answer.result : undefined;
  if (error) return <StatusLine tone="bad" headline="Cannot solve this" detail={error} />;
  if (waiting) {
    return (
      <StatusLine headline="Solving" detail={progressInWords(progress, current)}>
        <button type="button" class="button small" onClick={() => session.stop()}>
          <Square size={11} fill="currentColor" />
          Stop
        </button>
      </StatusLine>
    );
  }
  const result = solving ? answer?.result : current;
  const enough =
    result?.status === "infeasible"
      ? result.reason.enoughBudget
      : result?.status === "unknown"
        ? result.enoughBudget
        : undefined;
  const status = result
    ? statusOf(result)
    : ({ tone: "fair", headline: "Stopped", detail: "No plan was found yet." } as const);
  return (
    <StatusLine {...status}>
      {enough !== undefined && (
        <button type="button" class="button small" onClick={() => session.setRules({ budget: enough })}>
          Use {amount(enough)}
        </button>
      )}
      {(!result || result.stopped === "signal") && (
        <button type="button" class="button small" onClick={() => session.solve()}>
          Solve again
        </button>
      )}
    </StatusLine>
  );
}
