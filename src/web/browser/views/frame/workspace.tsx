import { useMemo } from "preact/hooks";
import { seeks } from "../../../../model/spec/questions.js";
import { firmSites } from "../../../firmness.js";
import { changesBetween, unservedOf } from "../../../plan.js";
import { fortunesInWords } from "../../../recommendation.js";
import type { Scene } from "../../map/scene.js";
import type { Project } from "../../state/project.js";
import { RivalStatus } from "../answer/firmness-panel.js";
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
import { TripsChart } from "../shared/trips-chart.js";

export function Workspace({ project, selection }: { project: Project; selection: MapSelection }) {
  const { scenario, answer, shown, firmness, rival } = project;
  const { comparison, drawingFault } = project.state;
  const waiting = useWaiting(project);
  // A what-if shows at once. Other rules show with their plan, which saves drawing the old one again.
  const isAlike = shown?.scenario.edits === scenario.edits && shown.scenario.added === scenario.added;
  const network = project.networkOf(isAlike ? shown.scenario : scenario);
  const baseline = shown && project.advice.baselineFor(shown.scenario);
  const scene = useMemo((): Scene | undefined => {
    if (!network) return undefined;
    const [before, after] = rival ? [shown?.result, rival] : [baseline, shown];
    const changes = before && after && changesBetween(before, after.result, network.problem);
    return {
      network,
      plan: after?.plan,
      unserved: unservedOf(after),
      changes,
      firm: firmness && firmSites(firmness.tested, network),
    };
  }, [network, shown, baseline, firmness, rival?.plan]);
  const asked = project.askedIn(shown?.scenario ?? scenario);
  const withProfit = seeks(asked.question, "profit");
  const tripsCard = useMemo(() => {
    const fortunes = scene?.plan && fortunesInWords(scene.plan, scene.network);
    return (
      scene &&
      Boolean(fortunes || scene.plan?.figures.reach) && (
        <section class="card trips-card" aria-label="Trips">
          <TripsChart scene={scene} />
          {fortunes && <p class="fortunes">{fortunes}</p>}
        </section>
      )
    );
  }, [scene]);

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
        <Figures outcome={rival ?? shown} asked={asked} problem={network?.problem ?? project.data} />
        {rival && scene ? (
          <RivalStatus project={project} scene={scene} />
        ) : (
          <LiveStatus project={project} shown={shown} waiting={waiting} />
        )}
        {scene ? (
          <ProjectMap project={project} scene={scene} selection={selection} />
        ) : (
          <p class="map empty">{drawingFault ?? "Drawing the map…"}</p>
        )}
      </div>
      <div class="outcome">
        {scene && (
          <WhatIfCard
            project={project}
            scene={rival ? { ...scene, changes: undefined } : scene}
            onVisit={selection.visit}
          />
        )}
        {scene && <ScenariosCard project={project} />}
        {tripsCard}
        {scene && <PlanCard project={project} scene={scene} selection={selection} withProfit={withProfit} />}
      </div>
      {comparison && <CompareDialog project={project} comparison={comparison} />}
    </main>
  );
}
