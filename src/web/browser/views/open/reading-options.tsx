import { useState } from "preact/hooks";
import { flagOf } from "../../../../model/spec/options.js";
import { READ_OPTIONS, READ_TEXTS } from "../../../../model/spec/reading.js";
import { reachTyped } from "../../../typed.js";
import type { PageSource } from "../../worker/protocol.js";
import { NumberField, TypedField } from "../ask/number-field.js";
import { controlName, inPageTerms } from "./terms.js";

type Options = PageSource["options"];

const TEXT_FLAGS = [
  { flag: "--within", help: "how far a site serves, such as 5km or 10min" },
  ...READ_TEXTS.map((name) => ({ flag: flagOf(name), help: READ_OPTIONS[name].help })),
];

function keyOf(flag: string): keyof Options {
  return flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase()) as keyof Options;
}

interface Props {
  options: Options;
  /** The reader's messages name flags of the command line. Those that this one names are shown at once. */
  message: string;
  /** Flags that are set elsewhere. */
  without: string[];
  isStreets: boolean;
  onChange: (change: Options) => void;
}

export function ReadingOptions({ options, message, without, isStreets, onChange }: Props) {
  const [all, setAll] = useState(false);
  const label = (flag: string, help: string) => (
    <label for={flag}>
      {controlName(flag)} <small>{inPageTerms(help)}</small>
    </label>
  );
  const texts = TEXT_FLAGS.filter(({ flag }) => !without.includes(flag) && flag !== "--for").map(({ flag, help }) => (
    <div class="field" key={flag}>
      {label(flag, help)}
      {flag === "--within" ? (
        <TypedField<string | number>
          id={flag}
          value={options.within}
          placeholder=""
          read={reachTyped}
          show={String}
          onChange={(within) => onChange({ within })}
        />
      ) : (
        <input
          id={flag}
          type="text"
          autocomplete="off"
          defaultValue={String(options[keyOf(flag)] ?? "")}
          onChange={({ currentTarget }) => onChange({ [keyOf(flag)]: currentTarget.value.trim() || undefined })}
        />
      )}
    </div>
  ));
  const defaults = (["cost", "profit", "demand"] as const).map((name) => {
    const flag = `--default-${name}`;
    return (
      <div class="field" key={flag}>
        {label(flag, `where the ${name} is missing`)}
        <NumberField
          id={flag}
          value={options[keyOf(flag)] as number | undefined}
          placeholder=""
          onChange={(value) => onChange({ [keyOf(flag)]: value })}
        />
      </div>
    );
  });
  const direction = (
    <div class="field" key="--directed">
      {label("--directed", "a link lets only its start serve its end")}
      <select
        id="--directed"
        value={options.undirected ? "no" : options.directed ? "yes" : ""}
        onChange={({ currentTarget: { value } }) =>
          onChange({ directed: value === "yes" || undefined, undirected: value === "no" || undefined })
        }
      >
        <option value="">as in the file</option>
        <option>yes</option>
        <option>no</option>
      </select>
    </div>
  );
  const unplaced = (
    <div class="field" key="--skip-unplaced">
      {label("--skip-unplaced", "they are then named")}
      <input
        id="--skip-unplaced"
        type="checkbox"
        checked={options.skipUnplaced}
        onChange={({ currentTarget }) => onChange({ skipUnplaced: currentTarget.checked || undefined })}
      />
    </div>
  );
  const fields = [...texts, ...defaults, unplaced, direction];
  // A field that has come up stays up, or it would vanish under the user's hands once it had done its job.
  const [raised] = useState(() => new Set<string>(isStreets ? ["--within", "--by"] : []));
  for (const { key } of fields)
    if (new RegExp(`${key}(?![\\w-])`).test(message) || options[keyOf(key)] !== undefined) raised.add(key);

  return (
    <>
      <div class="options">{fields.filter(({ key }) => all || raised.has(key))}</div>
      <button type="button" class="link" aria-expanded={all} onClick={() => setAll(!all)}>
        {all ? "Fewer options" : "More options"}
      </button>
    </>
  );
}
