import { useState } from "preact/hooks";
import { hasReach } from "../../../../model/reach/metric.js";
import { seeks } from "../../../../model/spec/questions.js";
import { capital } from "../../../../words/text.js";
import { rulesOf } from "../../../scenario.js";
import { reachTyped } from "../../../typed.js";
import { reachHint } from "../../../words.js";
import type { Project } from "../../state/project.js";
import { NumberField, TypedField } from "./number-field.js";

export function RulesCard({ project }: { project: Project }) {
  const { scenario, data, words } = project;
  const rules = rulesOf(scenario);
  const { size, maxSize, minimal, target, hops, within, cover, times = 1, total, serve } = rules;
  const [wantsExact, setExact] = useState(false);
  const isExact = size !== undefined || (wantsExact && maxSize === undefined);
  const setSize = (value: number | undefined, exactly: boolean) =>
    project.setRules({ size: exactly ? value : undefined, maxSize: exactly ? undefined : value });
  const servesAll = !seeks(scenario.question, "served") && serve === undefined;
  const isOneSet = data.siteCount === undefined;
  const hasEdges = data.sources.length > 0 && !data.distances;
  const goesByEdges = isOneSet && (!hasReach({ ...data, rules }) || hops !== undefined);
  const [startsOpen] = useState(Boolean(minimal || total || cover === "edges" || target !== undefined));
  const link = words.isGraph ? "edge" : "link";

  return (
    <section class="card rules" aria-label="Rules">
      {(data.lat || data.x || data.distances) && (
        <div class="field">
          <label for="within">
            Reach <small>{reachHint(data)}</small>
          </label>
          <TypedField<string | number>
            id="within"
            isSlow
            value={within}
            placeholder={data.radius ? "own radius" : hasEdges ? "as linked" : "none"}
            read={(text) => reachTyped(text, data)}
            show={String}
            onChange={(value) => project.setRules({ within: value })}
          />
        </div>
      )}
      {goesByEdges && (
        <div class="field">
          <label for="hops">
            Steps <small>how many {link}s away it serves</small>
          </label>
          <NumberField
            id="hops"
            whole
            value={hops}
            placeholder="1"
            disabled={cover === "edges"}
            onChange={(value) => project.setRules({ hops: value })}
          />
        </div>
      )}
      <div class="field">
        <label for="size">{capital(words.site[1])}</label>
        <select
          aria-label="Kind of limit"
          value={isExact ? "exactly" : "at most"}
          onChange={({ currentTarget }) => {
            setExact(currentTarget.value === "exactly");
            setSize(size ?? maxSize, currentTarget.value === "exactly");
          }}
        >
          <option>at most</option>
          <option>exactly</option>
        </select>
        <NumberField
          id="size"
          whole
          value={size ?? maxSize}
          placeholder="any"
          onChange={(value) => setSize(value, isExact)}
        />
      </div>
      <div class="field">
        <label for="times">
          Backup cover{" "}
          <small>
            {servesAll ? `${words.site[1]} in reach of each ${words.place[0]}` : "only when everyone is served"}
          </small>
        </label>
        <NumberField
          id="times"
          whole
          value={times > 1 ? times : undefined}
          placeholder="1"
          disabled={!servesAll || cover === "edges"}
          onChange={(value = 1) => project.setRules({ times: value > 1 ? value : undefined })}
        />
      </div>
      {(isOneSet || seeks(scenario.question, "profit")) && (
        <details open={startsOpen}>
          <summary>More rules</summary>
          {seeks(scenario.question, "profit") && (
            <div class="field">
              <label for="target">
                Target <small>a profit to reach</small>
              </label>
              <NumberField
                id="target"
                value={target}
                placeholder="none"
                onChange={(value) => project.setRules({ target: value })}
              />
            </div>
          )}
          {servesAll && (
            <Switch
              name="Minimal"
              about={`no chosen ${words.site[0]} can be spared`}
              on={minimal}
              onChange={(on) => project.setRules({ minimal: on || undefined })}
            />
          )}
          {isOneSet && (
            <Switch
              name="Served by others"
              about={`a ${words.site[0]} does not serve itself`}
              on={total}
              onChange={(on) => project.setRules({ total: on || undefined })}
            />
          )}
          {isOneSet && servesAll && (hasEdges || cover === "edges") && (
            <Switch
              name={`Cover ${link}s`}
              about={`every ${link} needs a chosen end`}
              on={cover === "edges"}
              onChange={(on) =>
                project.setRules({
                  cover: on ? "edges" : undefined,
                  hops: undefined,
                  times: undefined,
                  total: undefined,
                })
              }
            />
          )}
        </details>
      )}
    </section>
  );
}

function Switch(props: { name: string; about: string; on?: boolean; onChange: (on: boolean) => void }) {
  return (
    <label class="field">
      <span>
        {props.name} <small>{props.about}</small>
      </span>
      <input
        type="checkbox"
        class="switch"
        checked={props.on === true}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
    </label>
  );
}
