import { Redo2, Undo2, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { seeks } from "../../../../model/spec/questions.js";
import { counted } from "../../../../words/text.js";
import { firstNewSite } from "../../../new-sites.js";
import { changesSites, type FlagGroup, flagGroups, isEdited, keeping, strayEdits } from "../../../scenario.js";
import { effectInWords } from "../../../verdicts.js";
import { amount } from "../../../words.js";
import type { Scene } from "../../map/scene.js";
import type { Project } from "../../state/project.js";
import { IconButton } from "../shared/icon-button.js";

interface Props {
  project: Project;
  scene: Scene;
  onVisit: (vertex: number) => void;
}

/** More edits of one kind than this take one line together. */
const MOST_APART = 4;
const CHANGES_SHOWN = 4;

export function WhatIfCard({ project, scene: { network, changes }, onVisit }: Props) {
  const { scenario, answer, words, history, data } = project;
  const baseline = project.advice.baselineFor(scenario);
  const groups = useMemo(() => flagGroups(network, scenario), [network, scenario]);
  const lines = groups.flatMap((group): FlagGroup[] =>
    group.vertices.length > MOST_APART ? [group] : group.vertices.map((vertex) => ({ ...group, vertices: [vertex] })),
  );
  const name = (vertex: number) => (
    <button type="button" class="link clip" onClick={() => onVisit(vertex)}>
      {network.name(vertex)}
    </button>
  );
  const lead =
    changesSites(scenario) && scenario.edits.some(({ flag }) => flag === "exempt")
      ? `With your changes to the ${words.site[1]}`
      : !changesSites(scenario) && seeks(scenario.question, "served")
        ? "Among those who are not exempt"
        : "With your changes";
  const pending = project.advice.state.isStopped
    ? "Stopped before the comparison."
    : answer || project.answers.state.solving
      ? "Comparing…"
      : "There is no plan to compare.";

  return (
    <section class="card what-if" aria-labelledby="what-if-title">
      <header>
        <h2 id="what-if-title">What if</h2>
        {isEdited(scenario) && (
          <button type="button" class="link" onClick={() => project.change(keeping(scenario, "existing"))}>
            Clear all
          </button>
        )}
        <IconButton icon={Undo2} label="Undo" idle={history.state.past.length === 0} onClick={() => project.undo()} />
        <IconButton icon={Redo2} label="Redo" idle={history.state.future.length === 0} onClick={() => project.redo()} />
      </header>
      {!isEdited(scenario) && (
        <p class="hint">
          {words.isGraph
            ? "Click a vertex to require, forbid or exempt it"
            : "Click a site to require it, forbid it or say that it stands today, or a place to exempt it"}
          .
        </p>
      )}
      <ul class="edits">
        {scenario.added.map(({ id, name: label = id }, index) => (
          <li key={id}>
            <i class="mark idle" />
            {name(firstNewSite(data) + index)}
            <span class="hint">candidate</span>
            <IconButton icon={X} label={`Remove ${label}`} onClick={() => project.removeSite(id)} />
          </li>
        ))}
        {lines.map(({ flag, on, vertices }) => {
          const many =
            vertices.length > 1 && counted(vertices.length, ...(flag === "exempt" ? words.place : words.site));
          return (
            <li key={`${flag} ${vertices[0]}`}>
              <i class={`mark ${on ? flag : "served"}`} />
              {many ? <span title={network.names(vertices, 20)}>{many}</span> : name(vertices[0])}
              <span class="hint">{on ? flag : `no longer ${flag}`}</span>
              <IconButton
                icon={X}
                label={`Restore ${many || network.name(vertices[0])}`}
                onClick={() => project.setFlag(flag, vertices, !on)}
              />
            </li>
          );
        })}
        {strayEdits(network, scenario).map((edit) => (
          <li key={`${edit.flag} ${edit.id}`}>
            <i class={`mark ${edit.flag}`} />
            <span class="clip">{edit.id}</span>
            <span class="hint warned">{edit.flag}, but not in the files</span>
            <IconButton
              icon={X}
              label={`Remove ${edit.id}`}
              onClick={() => project.change({ ...scenario, edits: scenario.edits.filter((other) => other !== edit) })}
            />
          </li>
        ))}
      </ul>
      {isEdited(scenario) && (
        <div class="effect">
          <p role="status">
            {answer && baseline ? effectInWords(lead, baseline, answer.result, project.asked) : pending}
          </p>
          <ChangeList kind="added" vertices={changes?.added} name={name} />
          <ChangeList kind="dropped" vertices={changes?.dropped} name={name} />
        </div>
      )}
    </section>
  );
}

function ChangeList(props: { kind: string; vertices?: number[]; name: (vertex: number) => ComponentChildren }) {
  const { kind, vertices = [], name } = props;
  const [shown, setShown] = useState(CHANGES_SHOWN);
  if (vertices.length === 0) return null;
  return (
    <ul class="changes" aria-label={kind}>
      <li class="kind">
        <i class={`mark ${kind}`} />
        {kind}
      </li>
      {vertices.slice(0, shown).map((vertex) => (
        <li key={vertex}>{name(vertex)}</li>
      ))}
      {vertices.length > shown && (
        <li>
          <button type="button" class="link" onClick={() => setShown(shown * 10)}>
            {amount(vertices.length - shown)} more
          </button>
        </li>
      )}
    </ul>
  );
}
