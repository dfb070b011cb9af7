import { useState } from "preact/hooks";
import { NumberField } from "./number-field.js";
import type { Session } from "./session.js";

export function RulesCard({ session }: { session: Session }) {
  const { size, maxSize, minimal, target, hops, within, cover } = session.state.question.rules;
  const { lat, x, sources, distances } = session.problem;
  const [exact, setExact] = useState(size !== undefined);
  const count = exact ? size : maxSize;
  const setSize = (value: number | undefined, exactly: boolean) =>
    session.setRules({ size: exactly ? value : undefined, maxSize: exactly ? undefined : value });

  return (
    <section class="card rules" aria-labelledby="rules-title">
      <h2 id="rules-title">Rules</h2>
      <div class="field">
        <label for="hops">
          Reach <small>how many edges away</small>
        </label>
        <NumberField
          id="hops"
          whole
          value={hops}
          placeholder="1"
          disabled={cover === "edges"}
          onChange={(value) => session.setRules({ hops: value })}
        />
      </div>
      {(lat || x || distances) && (
        <div class="field">
          <label for="within">
            Distance <small>joins vertices, such as {lat && !distances ? "2km" : "150"}</small>
          </label>
          <input
            id="within"
            type="text"
            class="number"
            autocomplete="off"
            placeholder={sources.length > 0 ? "as linked" : "none"}
            defaultValue={String(within ?? "")}
            onChange={({ currentTarget }) => session.setRules({ within: currentTarget.value.trim() || undefined })}
          />
        </div>
      )}
      <div class="field">
        <label for="size">Size</label>
        <select
          aria-label="Kind of size limit"
          value={exact ? "exactly" : "at most"}
          onChange={({ currentTarget }) => {
            setExact(currentTarget.value === "exactly");
            setSize(count, currentTarget.value === "exactly");
          }}
        >
          <option>at most</option>
          <option>exactly</option>
        </select>
        <NumberField id="size" whole value={count} placeholder="any" onChange={(value) => setSize(value, exact)} />
      </div>
      <div class="field">
        <label for="target">
          Target <small>a profit to reach</small>
        </label>
        <NumberField
          id="target"
          value={target}
          placeholder="none"
          onChange={(value) => session.setRules({ target: value })}
        />
      </div>
      <Switch
        name="Minimal"
        about="no chosen vertex can be spared"
        on={minimal === true}
        onChange={(on) => session.setRules({ minimal: on || undefined })}
      />
      <Switch
        name="Cover edges"
        about="every edge needs a chosen end"
        on={cover === "edges"}
        onChange={(on) => session.setRules({ cover: on ? "edges" : undefined, hops: undefined })}
      />
    </section>
  );
}

function Switch(props: { name: string; about: string; on: boolean; onChange: (on: boolean) => void }) {
  return (
    <label class="field">
      <span>
        {props.name} <small>{props.about}</small>
      </span>
      <input
        type="checkbox"
        class="switch"
        checked={props.on}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
    </label>
  );
}
