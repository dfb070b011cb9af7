import type { FileReading } from "../../../../formats/base/types.js";
import type { Columns, TablePreview } from "../../../../formats/index.js";
import type { ColumnSpec } from "../../../../model/spec/columns.js";
import { CHOOSABLE_ROLES, COLUMNS } from "../../../../model/spec/columns.js";
import { flagOf } from "../../../../model/spec/options.js";
import { counted } from "../../../../words/text.js";
import type { PageSource } from "../../worker/protocol.js";
import { controlName } from "./terms.js";

export const TABLES = ["vertices", "places", "edges"] as const;
const choosable = (...sides: ColumnSpec["side"][]) =>
  CHOOSABLE_ROLES.filter((role) => sides.includes(COLUMNS[role].side));
/** The roles whose column the user can choose. */
const CHOICES = {
  vertices: choosable("both", "site", "place"),
  sites: choosable("both", "site"),
  places: choosable("both", "place"),
  edges: [...choosable("link"), "distance", "along", "demand"],
} as const;
const HEADINGS = { vertices: "Places that are also sites", sites: "Sites", places: "Places", edges: "Pairs or links" };
const WITHOUT: Record<string, string> = { cost: "none: 1 each", demand: "none: 1 each", id: "as in the file" };
const SAMPLE_ROWS = 3;

/** The flags that these tables' previews have a list for. */
export function flagsChosenIn(columns: Columns): string[] {
  return TABLES.flatMap((kind) => (columns[kind] ? CHOICES[kind].map((role) => flagOf(role)) : []));
}

interface Props {
  kind: keyof typeof CHOICES;
  table: TablePreview;
  /** What became of its columns, where the reading came to its end. */
  record?: FileReading;
  options: PageSource["options"];
  onChange: (change: PageSource["options"]) => void;
}

export function ColumnsPreview({ kind, table, record, options, onChange }: Props) {
  const { names, sample } = table;
  const taken: Partial<Record<string, string>> = {
    ...Object.fromEntries(record?.columns.flatMap(({ name, role }) => (role ? [[role, name]] : [])) ?? []),
    ...table.taken,
  };
  const rolesOf = (name: string) => Object.keys(taken).filter((role) => taken[role] === name);
  const hidden = taken.lat && taken.lon ? ["x", "y"] : [];
  const roles = CHOICES[kind].filter((role) => !hidden.includes(role) || taken[role]);

  return (
    <section class="columns" aria-label={HEADINGS[kind]}>
      <h3>
        {HEADINGS[kind]}
        <span class="hint">
          {[table.file, table.sheet, counted(table.rowCount, "row")].filter(Boolean).join(" · ")}
        </span>
      </h3>
      <div class="choices">
        {roles.map((role) => (
          <label key={role}>
            <span>{controlName(role)}</span>
            <select
              name={role}
              value={names.includes(options[role] ?? "") ? options[role] : (taken[role] ?? "none")}
              onChange={({ currentTarget: { value } }) =>
                onChange({ [role]: value === "none" && (role === "id" || kind === "edges") ? undefined : value })
              }
            >
              <option value="none">{kind === "edges" ? "automatic" : (WITHOUT[role] ?? "none")}</option>
              {names.map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div class="sample" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {names.map((name) => (
                <th key={name} scope="col" class={rolesOf(name).length > 0 ? "taken" : undefined}>
                  {name} <b>{rolesOf(name).map(controlName).join(", ")}</b>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sample.slice(0, SAMPLE_ROWS).map((row, line) => (
              <tr key={line}>
                {names.map((name, column) => (
                  <td key={name} class={rolesOf(name).length > 0 ? "taken" : undefined}>
                    {row[column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
