import { useMemo } from "preact/hooks";
import { seeks } from "../../../../model/spec/questions.js";
import { changesBetween, unservedOf } from "../../../plan.js";
import type { Project } from "../../state/project.js";
import { LiveStatus, useWaiting } from "../answer/live-status.js";
import { PlanCard } from "../answer/plan-card.js";
import { ProjectMap } from "../answer/project-map.js";
import { WhatIfCard } from "../answer/what-if-card.js";
import { BudgetCard } from "../ask/budget-card.js";
import { QuestionCard } from "../ask/question-card.js";
import { RulesCard } from "../ask/rules-card.js";
import { CompareDialog } from "../compare/compare-dialog.js";
import { ScenariosCard } from "../compare/scenarios-card.js";
import type { MapSelection } from "../map/plan-map.js";
import { Figures } from "../shared/summary.js";

export function Workspace({ project, selection }: { project: Project; selection: MapSelection }) {
  const { scenario, answer, shown } = project;
  const { comparison, drawingFault } = project.state;
  const waiting = useWaiting(project);
  // A what-if shows at once. Other rules show with their plan, which saves drawing the old one again.
  const isAlike = shown?.scenario.edits === scenario.edits && shown.scenario.added === scenario.added;
  const network = project.networkOf(isAlike ? shown.scenario : scenario);
  const baseline = shown && project.advice.baselineFor(shown.scenario);
  const scene = useMemo(() => {
    const changes = network && baseline && changesBetween(baseline, shown.result, network.problem);
    return network && { network, plan: shown?.plan, unserved: unservedOf(shown), changes };
  }, [network, shown, baseline]);
  const asked = project.askedIn(shown?.scenario ?? scenario);
  const withProfit = seeks(asked.question, "profit");
  const planCard = useMemo(
    () => scene && <PlanCard scene={scene} selection={selection} withProfit={withProfit} />,
    [scene, selection.vertex, withProfit],
  );

  return (
    <main
      class={waiting && !answer ? "workspace stale" : "workspace"}
      data-answered={Boolean(answer)}
      data-solving={project.answers.state.solving}
    >
      <div class="controls">
        <QuestionCard project={project} />
        <BudgetCard project={project} shown={shown} />
        <RulesCard project={project} />
      </div>
      <div class="card stage">
        <Figures outcome={shown} asked={asked} problem={network?.problem ?? project.data} />
        <LiveStatus project={project} shown={shown} waiting={waiting} />
        {scene ? (
          <ProjectMap project={project} scene={scene} selection={selection} />
        ) : (
          <p class="map empty">{drawingFault ?? "Drawing the map…"}</p>
        )}
      </div>
      <div class="outcome">
        {scene && <WhatIfCard project={project} scene={scene} onVisit={selection.visit} />}
        {scene && <ScenariosCard project={project} />}
        {planCard}
      </div>
      {comparison && <CompareDialog project={project} comparison={comparison} />}
    </main>
  );
}
