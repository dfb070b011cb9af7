import { InputError, quote } from "../../model/errors.js";
import { idOf, type Outline, type Problem } from "../../model/problem.js";
import { inOwnUnit } from "../../model/reach/metric.js";
import { firstOutOfRange, outOfRange } from "../../model/reach/points.js";
import type { Role, RoleOfKind } from "../../model/spec/columns.js";
import { AXES } from "../../model/spec/columns.js";
import { flagOf } from "../../model/spec/options.js";
import { seeksTrips } from "../../model/spec/rules.js";
import { unitCalled, unitInName } from "../../model/spec/units.js";
import { counted, listed } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { type Draft, PLACE, SITE, sideOfDraft } from "../draft/draft.js";
import { flagsInColumn, readNumbers } from "../table/cells.js";
import { choiceFor, columnFor, findColumn, noSuchColumn, rolesOf, usualColumns } from "../table/roles.js";
import { cellAt, placeOf, textOfCell } from "../table/table.js";
import type { MatchedTable } from "./match.js";

type Amount = "cost" | "profit";
type Axis = RoleOfKind<"position">;
type Positions = Pick<Problem, Axis>;

const BYTES_PER_LABEL = 40;
const DEFAULTS = { cost: "defaultCost", profit: "defaultProfit", demand: "defaultDemand" } as const;

interface Taken {
  layer: MatchedTable;
  column: number;
}

/** Finds the column for each role, in the first table that has one, and gives its values by vertex. */
export class VertexValues {
  private readonly file: string;
  private readonly draft: Draft;
  private readonly layers: readonly MatchedTable[];
  private readonly context: Context;
  private readonly taken = new Map<Role, Taken>();

  constructor(file: string, draft: Draft, layers: readonly MatchedTable[], context: Context) {
    this.file = file;
    this.draft = draft;
    this.layers = layers;
    this.context = context;
    for (const { table } of layers) context.ledger.offer(this.side, table);
    const layer = layers.find(({ idColumn }) => idColumn >= 0);
    if (layer) this.record("id", { layer, column: layer.idColumn });
  }

  private get seeksTrips(): boolean {
    return seeksTrips({ goal: this.context.options.goal ?? this.draft.rules?.goal });
  }

  private get side() {
    return sideOfDraft(this.draft);
  }

  /** NaN where a vertex has none. */
  async amounts(role: RoleOfKind<"amount" | "position">): Promise<Float64Array | undefined> {
    const taken = this.take(role);
    if (!taken) return undefined;
    const values = await readNumbers(taken.layer.table, taken.column, role, this.context);
    return this.byVertex(taken.layer, values, () => new Float64Array(this.draft.vertexCount).fill(NaN));
  }

  /** With the default in place of each missing value. */
  filled(role: Amount | "demand", values: Float64Array | undefined): Float64Array | undefined {
    const { vertexCount } = this.draft;
    const given = this.context.options[DEFAULTS[role]];
    const fallback = typeof given === "string" && given !== "" ? Number(given) : given;
    if (fallback !== undefined && !(Number.isFinite(fallback) && fallback >= 0)) {
      throw new InputError(`--default-${role} must be a number, 0 or more, not ${quote(given)}.`);
    }
    const taken = this.taken.get(role);
    if (!values || !taken) return fallback === undefined ? undefined : new Float64Array(vertexCount).fill(fallback);
    if (!values.includes(NaN)) return values;
    const missing = [...values.keys()].filter((vertex) => Number.isNaN(values[vertex]));
    const elsewhere = taken.layer.table.fileOfRow ? `name its column with --for FILE:${role}=NAME, or ` : "";
    if (fallback === undefined) throw this.lacking(role, taken, missing, `${elsewhere}give --default-${role}`);
    this.context.note(`${lackOf(role, missing)}, so the default of ${fallback} was taken.`, placeOf(taken.layer.table));
    return values.map((value) => (Number.isNaN(value) ? fallback : value));
  }

  /** An exempt vertex needs none. */
  async demand(exempt: Uint8Array | undefined): Promise<Pick<Problem, "demand">> {
    try {
      const values = await this.amounts("demand");
      const spared = exempt ? values?.map((value, vertex) => (exempt[vertex] ? value || 0 : value)) : values;
      return { demand: this.draft.side === SITE ? undefined : this.filled("demand", spared) };
    } catch (error) {
      this.record("demand", undefined);
      throw error;
    }
  }

  /** In the unit that distances are measured in. A cell's own unit goes before that in the column's name. */
  async radii(positions: Positions): Promise<Float64Array | undefined> {
    const taken = this.take("radius");
    if (!taken) return undefined;
    const { table } = taken.layer;
    const parts = unitsOfRadii(taken);
    const columns = table.names.map((_, column) =>
      column === taken.column ? parts.map(({ number }) => number) : table.columns[column],
    );
    const amounts = await readNumbers({ ...table, columns }, taken.column, "radius", this.context);
    const { measured, rules } = this.draft;
    const measure = {
      ...positions,
      distances: measured,
      rules: { within: this.context.options.within ?? rules?.within },
    };
    const radii = amounts.map((amount, row) => {
      const { cell, unit } = parts[row];
      try {
        return Number.isNaN(amount) ? amount : inOwnUnit({ amount, unit }, measure, `the radius ${quote(cell)}`);
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.message, placeOf(table, row)) : error;
      }
    });
    return this.byVertex(taken.layer, radii, () => new Float64Array(this.draft.vertexCount).fill(NaN));
  }

  private lacking(role: Role, taken: Taken, missing: number[], remedy: string): InputError {
    const { ids } = this.draft;
    const names = listed(missing.map((vertex) => (ids ? ids[vertex] : vertex + 1)));
    const place = placeOfVertex(taken.layer, missing[0]);
    return new InputError(`${lackOf(role, missing)}: ${names}. Add what is missing, or ${remedy}.`, place);
  }

  flags(role: RoleOfKind<"flag">): Uint8Array | undefined {
    const taken = this.take(role);
    if (!taken) return undefined;
    const flags = flagsInColumn(taken.layer.table, taken.column);
    return this.byVertex(taken.layer, flags, () => new Uint8Array(this.draft.vertexCount));
  }

  /** A site that is forbidden needs none. */
  async capacities(forbidden: Uint8Array | undefined): Promise<Float64Array | undefined> {
    const values = (await this.amounts("capacity"))?.map((value, site) => (forbidden?.[site] ? value || 0 : value));
    const taken = this.taken.get("capacity");
    if (!values?.includes(NaN) || !taken) return values;
    throw this.lacking(
      "capacity",
      taken,
      [...values.keys()].filter((site) => Number.isNaN(values[site])),
      "mark them forbidden",
    );
  }

  /** Those that are `excused` need none. */
  groups(role: RoleOfKind<"group">, excused: Uint8Array | undefined): string[] | undefined {
    const taken = this.take(role);
    if (!taken) return undefined;
    const { table, vertexOfRow } = taken.layer;
    const names = new Array<string>(this.draft.vertexCount).fill("");
    const spellings = new Map<string, string>();
    for (let row = 0; row < table.rowCount; row++) {
      const name = textOfCell(cellAt(table.columns[taken.column], row)).trim().normalize();
      const first = spellings.get(name.toLowerCase()) ?? name;
      spellings.set(name.toLowerCase(), first);
      if (first !== name)
        this.context.warnOnce(
          role,
          `${listed([first, name])} were read as two groups. Spell them alike if they are one.`,
          placeOf(table, row),
        );
      names[vertexOfRow ? vertexOfRow[row] : row] = first === name ? first : name;
    }
    const missing = [...names.keys()].filter((vertex) => names[vertex] === "" && !excused?.[vertex]);
    if (missing.length > 0) throw this.lacking("group", taken, missing, 'give them one of their own, such as "other"');
    return names;
  }

  labels(): string[] | undefined {
    const { vertexCount, ids } = this.draft;
    for (const layer of this.layers) {
      const { table, vertexOfRow, idColumn } = layer;
      const column = usualColumns(table, "label", this.context.options).find((each) => each !== idColumn);
      if (column === undefined) continue;
      this.context.reserveHeap(BYTES_PER_LABEL * vertexCount);
      const labels = Array.from({ length: vertexCount }, (_, vertex) => String(ids ? ids[vertex] : vertex + 1));
      let differs = false;
      for (let row = 0; row < table.rowCount; row++) {
        const vertex = vertexOfRow ? vertexOfRow[row] : row;
        const label = textOfCell(cellAt(table.columns[column], row)) || labels[vertex];
        differs ||= label !== labels[vertex];
        labels[vertex] = label;
      }
      this.record("label", { layer, column });
      if (differs) return labels;
    }
    return undefined;
  }

  /** Positions only draw the graph unless `--within` is given, so until then a fault in them is only a warning. */
  async positions(): Promise<Positions> {
    const { options } = this.context;
    const positions: Partial<Record<Axis, Float64Array>> = {};
    for (const axes of [["lat", "lon"] as const, ["x", "y"] as const]) {
      try {
        const [first, second] = [await this.amounts(axes[0]), await this.amounts(axes[1])];
        if (first && second) {
          [positions[axes[0]], positions[axes[1]]] = [first, second];
          continue;
        }
      } catch (error) {
        const reach = this.draft.measured
          ? undefined
          : (options.within ?? options.radius ?? this.draft.rules?.within ?? (this.seeksTrips || undefined));
        const isNeeded = (reach ?? options[axes[0]] ?? options[axes[1]]) !== undefined;
        if (isNeeded || !(error instanceof InputError)) throw error;
        this.context.warn(`${error.message} The positions were left out.`, {});
      }
      for (const axis of axes) this.record(axis, undefined);
    }
    const { crs, measured, rules, siteRadii } = this.draft;
    const within = options.within ?? rules?.within;
    const radius = options.radius === undefined ? undefined : this.take("radius");
    const isStraight = !measured && ((within ?? radius ?? siteRadii) !== undefined || this.seeksTrips);
    this.checkRange(positions, isStraight && !positions.x);
    if (isStraight && !options.skipUnplaced) this.checkPlaced(positions);
    const taken = this.taken.get("x");
    if (!taken || (!isStraight && crs === undefined)) return positions;
    const { table } = taken.layer;
    const radiusHasUnit = radius ? unitsOfRadii(radius).some(({ unit }) => unit) : siteRadii?.haveUnit;
    const reach = isStraight ? { within, radiusHasUnit: radiusHasUnit ?? this.seeksTrips } : undefined;
    const { withDegrees } = await import("./degrees.js");
    return withDegrees(
      positions,
      table.plane?.crs ?? (table === this.draft.attributes ? crs : undefined),
      reach,
      placeOf(table),
      this.context,
    );
  }

  private checkRange({ lat, lon }: Positions, isNeeded: boolean): void {
    const taken = this.taken.get("lat");
    const vertex = lat && lon ? firstOutOfRange(lat, lon) : -1;
    if (!lat || !lon || !taken || vertex < 0) return;
    const [message, place] = [
      outOfRange(idOf(this.draft, vertex), lat[vertex], lon[vertex]),
      placeOfVertex(taken.layer, vertex),
    ];
    if (isNeeded) throw new InputError(message, place);
    this.context.warn(message, place);
  }

  /** Names the row that lacks a position. With both kinds of position, only the reach tells which is needed. */
  private checkPlaced(positions: Positions): void {
    if (positions.lat && positions.x) return;
    for (const axis of AXES) {
      const [vertex = -1, taken] = [positions[axis]?.findIndex(Number.isNaN), this.taken.get(axis)];
      if (vertex < 0 || !taken) continue;
      const message = `${quote(idOf(this.draft, vertex))} has no position. Add one, or leave out such rows with --skip-unplaced.`;
      throw new InputError(message, placeOfVertex(taken.layer, vertex));
    }
  }

  outlines(): (Outline | undefined)[] | undefined {
    const layer = this.layers.find(({ table }) => table.outlines);
    if (!layer) return undefined;
    const outlines = new Array<Outline | undefined>(this.draft.vertexCount).fill(undefined);
    layer.table.outlines?.forEach((outline, row) => {
      outlines[layer.vertexOfRow?.[row] ?? row] = outline;
    });
    return outlines;
  }

  /** Notes where a value of 1 stands in for one that may be in the file. */
  report(problem: Pick<Problem, Amount>): void {
    const { context } = this;
    const unit = (["cost", "profit"] as const).filter((role) => !problem[role] && context.options[role] === undefined);
    context.ledger.ones.set(this.side, unit);
    const weight = this.draft.edgeAttributes?.find((name) => rolesOf(name, {}).includes("cost"));
    if (weight !== undefined && unit.includes("cost")) {
      const advice = "Give their costs in a table with --vertices, or accept 1 each with --cost none.";
      context.warn(`the edges' ${quote(weight)} is not used: only vertices have costs. ${advice}`, { file: this.file });
    }
  }

  private take(role: Role): Taken | undefined {
    const choice = choiceFor(role, this.context.options);
    for (const layer of this.layers) {
      const column =
        choice === undefined ? columnFor(layer.table, role, this.context) : findColumn(layer.table, choice);
      if (column >= 0) return this.record(role, { layer, column });
    }
    if (choice === undefined || choice === "none" || this.draft.vertexCount === 0) return undefined;
    const { file } = this;
    if (findColumn({ names: this.draft.edgeAttributes ?? [] }, choice) >= 0) {
      const advice = `Give each vertex its ${role} in a table with --vertices.`;
      throw new InputError(`${quote(choice)} belongs to the edges, but ${flagOf(role)} is about vertices. ${advice}`, {
        file,
      });
    }
    throw noSuchColumn(this.layers[0]?.table ?? { file, names: [] }, role, choice);
  }

  private record(role: Role, taken: Taken | undefined): Taken | undefined {
    const shown = this.context.columns[this.draft.side === PLACE ? "places" : "vertices"]?.taken ?? {};
    const layer = (taken ?? this.taken.get(role))?.layer;
    if (layer) this.context.ledger.take(this.side, layer.table, taken?.column ?? -1, role);
    if (taken) this.taken.set(role, taken);
    else this.taken.delete(role);
    if (taken && taken.layer === this.layers[0]) shown[role] = taken.layer.table.names[taken.column];
    else delete shown[role];
    return taken;
  }

  private byVertex<T extends Float64Array | Uint8Array>({ vertexOfRow }: MatchedTable, byRow: T, allocate: () => T): T {
    if (!vertexOfRow && byRow.length === this.draft.vertexCount) return byRow;
    const values = allocate();
    for (let row = 0; row < byRow.length; row++) values[vertexOfRow ? vertexOfRow[row] : row] = byRow[row];
    return values;
  }
}

function placeOfVertex({ table, vertexOfRow }: MatchedTable, vertex: number) {
  const row = vertexOfRow ? vertexOfRow.indexOf(vertex) : vertex;
  return placeOf(table, row >= 0 && row < table.rowCount ? row : undefined);
}

function lackOf(role: Role, missing: readonly number[]): string {
  return `${counted(missing.length, "vertex has", "vertices have")} no ${role}`;
}

/** Each cell parted into its number and its unit. */
function unitsOfRadii(taken: Taken) {
  const { table } = taken.layer;
  const name = table.names[taken.column];
  return Array.from({ length: table.rowCount }, (_, row) => {
    const cell = cellAt(table.columns[taken.column], row);
    const [, digits, word = ""] = /^(.*\d) ?([a-z]+)$/i.exec(String(cell)) ?? [];
    const unit = unitCalled(word.toLowerCase());
    return { cell, number: unit ? digits : cell, unit: unit ?? unitInName(name) };
  });
}
