import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { hasCapacities } from "../../../../model/flow/loads.js";
import { hasDistances, hasReach } from "../../../../model/reach/metric.js";
import { isAboutTrips, seeks, takes } from "../../../../model/spec/questions.js";
import { goesBy, partialRule } from "../../../../model/spec/rules.js";
import { capital, counted } from "../../../../words/text.js";
import { rulesOf } from "../../../scenario.js";
import { reachTyped } from "../../../typed.js";
import { reachHint } from "../../../words.js";
import type { Project } from "../../state/project.js";
import { NumberField, ShareField, TypedField } from "./number-field.js";

export function RulesCard({ project }: { project: Project }) {
  const { scenario, data, words } = project;
  const rules = rulesOf(scenario);
  const { size, maxSize, minimal, target, hops, within, cover, times = 1, total, serveEach } = rules;
  const { question } = scenario;
  const isOfTrips = isAboutTrips(question);
  const [wantsExact, setExact] = useState(false);
  const isExact = size !== undefined || (wantsExact && maxSize === undefined);
  const setSize = (value: number | undefined, exactly: boolean) =>
    project.setRules({ size: exactly ? value : undefined, maxSize: exactly ? undefined : value });
  const servesAll = !partialRule(rules) && !isOfTrips;
  const isOneSet = data.siteCount === undefined && !isOfTrips;
  const hasLoads = hasCapacities({ ...data, rules });
  const count = (
    name: "add" | "close" | "move" | "minEach" | "maxEach",
    title: string,
    about: string,
    placeholder: string,
  ) => (
    <Field id={name} name={title} about={about}>
      <NumberField
        id={name}
        whole
        value={rules[name]}
        placeholder={placeholder}
        onChange={(value) => project.setRules({ [name]: value })}
      />
    </Field>
  );
  const standing = project.networkOf(scenario)?.flagged("existing").length ?? 0;
  const addsNone = rules.move !== undefined || (rules.close !== undefined && rules.budget === undefined);
  const takesCapacity = !data.capacity && !words.isGraph;
  const hasEdges = data.sources.length > 0 && !data.distances;
  const goesByEdges = isOneSet && (!hasReach({ ...data, rules }) || hops !== undefined);
  const [startsOpen] = useState(
    Boolean(minimal || total || rules.capacityEach !== undefined || cover === "edges" || target !== undefined),
  );
  const link = words.isGraph ? "edge" : "link";

  return (
    <section class="card rules" aria-label="Rules">
      {standing > 0 && (
        <fieldset class="today">
          <legend>{counted(standing, ...words.site)} today</legend>
          {count("add", "Add", "at most", addsNone ? "0" : "any")}
          {count("close", "Close", "exactly", "0")}
          {count("move", "Move", "at most", "0")}
        </fieldset>
      )}
      {seeks(question, "reach") && (
        <Field id="serve" name="Share to serve" about={`in % of ${words.demand[1]}`}>
          <ServeField project={project} />
        </Field>
      )}
      {hasDistances(data) && goesBy(question, "within") && (
        <div class="field">
          <label for="within">
            {isOfTrips ? "Longest trip allowed" : "Reach"} <small>{reachHint(data)}</small>
          </label>
          <TypedField<string | number>
            id="within"
            isSlow
            value={within}
            placeholder={data.radius ? "own radius" : isOfTrips ? "any" : hasEdges ? "as linked" : "none"}
            read={(text) => reachTyped(text, data)}
            show={String}
            onChange={(value) => project.setReach(value)}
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
      {data.group && takes(question, "serveEach") && (
        <Field id="serveEach" name="Each district" about={`at least this % of its ${words.demand[1]}`}>
          <ShareField
            id="serveEach"
            share={serveEach}
            placeholder="any"
            onChange={(share) => project.setRules({ serveEach: share })}
          />
        </Field>
      )}
      {data.siteGroup && count("minEach", "At least", `in each group of ${words.site[1]}`, "0")}
      {data.siteGroup && count("maxEach", "At most", `in each group of ${words.site[1]}`, "any")}
      {goesBy(question, "times") && (!isOfTrips || within !== undefined) && (!hasLoads || times > 1) && (
        <Field id="times" name="Backup cover" about={`${words.site[1]} in reach of each ${words.place[0]}`}>
          <NumberField
            id="times"
            whole
            value={times > 1 ? times : undefined}
            placeholder="1"
            disabled={cover === "edges"}
            onChange={(value = 1) => project.setRules({ times: value > 1 ? value : undefined })}
          />
        </Field>
      )}
      {(isOneSet || takesCapacity || seeks(question, "profit")) && (
        <details open={startsOpen}>
          <summary>More rules</summary>
          {takesCapacity && (
            <Field id="capacityEach" name="Capacity" about={`the most ${words.demand[1]} for each ${words.site[0]}`}>
              <NumberField
                id="capacityEach"
                value={rules.capacityEach}
                placeholder="any"
                onChange={(value) => project.setRules({ capacityEach: value })}
              />
            </Field>
          )}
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

export function ServeField({ project }: { project: Project }) {
  const setShare = (share?: string) => project.setRules({ serve: share === "100%" ? undefined : share });
  return <ShareField id="serve" share={project.scenario.rules.serve} placeholder="100" onChange={setShare} />;
}

function Field({
  id,
  name,
  about,
  children,
}: {
  id: string;
  name: string;
  about: string;
  children: ComponentChildren;
}) {
  return (
    <div class="field">
      <label for={id}>
        {name} <small>{about}</small>
      </label>
      {children}
    </div>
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
