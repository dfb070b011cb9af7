// What is kept of an OpenStreetMap file: its streets, and the features that were asked for. It is shown all the ways, and then all the nodes.

import { InputError, quote } from "../../model/errors.js";
import { metresBetween, type Streets } from "../../model/streets/streets.js";
import { counted, grouped } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { MAX_CORNERS } from "../base/limits.js";
import type { Table } from "../table/table.js";
import { withoutRows } from "../table/table.js";
import { Growing, Segments } from "./growing.js";
import { measuresTime, speedIn } from "./measure.js";
import { crossingOf, isBarrier, type Mode, modeOf, mostGapOn, speedsOn, type Tags } from "./modes.js";

/** The features of one side. A way stands at the mean of its nodes. */
class Selection {
  readonly pairs: string[][];
  readonly ids: string[] = [];
  readonly names: (string | undefined)[] = [];
  readonly people: (string | undefined)[] = [];
  /** The range of each way's nodes among the references, and then the position of each node. */
  readonly ways = new Growing();
  readonly nodes = new Growing();
  relations = 0;
  /** The pairs that no element has had yet. */
  readonly unmet: Set<string[]>;

  constructor(readonly text: string) {
    this.pairs = text.split(",").map((pair) => pair.trim().split("="));
    this.unmet = new Set(this.pairs);
  }

  holds(tags: Tags): boolean {
    let holds = false;
    for (const pair of this.pairs) {
      const [key, value = "*"] = pair;
      if (tags[key] === undefined || (value === "*" ? tags[key] === "no" : tags[key] !== value)) continue;
      this.unmet.delete(pair);
      holds = true;
    }
    return holds;
  }

  add(id: string, tags: Tags, list: Growing, first: number, second: number): void {
    this.ids.push(id);
    this.names.push(tags.name);
    this.people.push(tags.population);
    list.push(first);
    list.push(second);
  }
}

export class Extract {
  /** Only an element with one of these keys can matter. */
  readonly keys: Set<string>;
  private readonly mode: Mode;
  private readonly selections: ["sites" | "places", Selection][] = [];
  private readonly references = new Growing();
  /** For each street: the range of its references, its two speeds, its `mostGap` and a ferry's crossing. */
  private readonly ways = new Growing();
  /** The id and position of nodes that came before the end of the ways. */
  private waiting = new Growing();
  /** The nodes that are wanted, by rising id. */
  private ids: Float64Array = new Float64Array(0);
  private lon = new Float64Array(0);
  private lat = new Float64Array(0);
  private readonly barriers = new Set<number>();
  private cursor = 0;

  constructor(
    private readonly file: string,
    private readonly context: Context,
  ) {
    this.mode = modeOf(context, file);
    for (const [side, option] of [
      ["sites", "siteTag"],
      ["places", "placeTag"],
    ] as const) {
      context.heeded.add(option);
      if (context.options[option]) this.selections.push([side, new Selection(String(context.options[option]))]);
    }
    this.keys = new Set([
      "highway",
      "route",
      "barrier",
      ...this.selections.flatMap(([, { pairs }]) => pairs.map(([key]) => key)),
    ]);
  }

  way(id: number, tags: Tags, nodes: () => number[]): void {
    const speeds = speedsOn(tags, this.mode);
    const holders = this.selections.filter(([, selection]) => selection.holds(tags));
    if (!speeds && holders.length === 0) return;
    const { references, file } = this;
    const start = references.size;
    for (const node of nodes()) references.push(node);
    if (references.size > MAX_CORNERS) {
      const advice = "Cut out your area, as `osmium extract` does.";
      throw new InputError(
        `has over ${grouped(MAX_CORNERS)} points of streets and features, which is the limit. ${advice}`,
        { file },
      );
    }
    if (speeds)
      for (const value of [start, references.size, ...speeds, mostGapOn(tags), crossingOf(tags)]) this.ways.push(value);
    for (const [, selection] of holders) selection.add(`w${id}`, tags, selection.ways, start, references.size);
  }

  relation(tags: Tags): void {
    for (const [, selection] of this.selections) selection.relations += Number(selection.holds(tags));
  }

  locate(id: number, lon: number, lat: number): void {
    for (const value of [id, lon, lat]) this.waiting.push(value);
  }

  /** `tagged` has the tags of nodes that were located. */
  async endWays(tagged = new Map<number, Tags>()): Promise<void> {
    const { mode, file } = this;
    if (this.ways.size === 0)
      throw new InputError(`has no streets for ${mode.name}. Give another --by, or a file that has the roads.`, {
        file,
      });
    this.context.reserve(32 * this.references.size);
    const sorted = this.references.all.slice().sort();
    let count = 0;
    for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) sorted[count++] = sorted[i];
    this.ids = sorted.subarray(0, count);
    [this.lon, this.lat] = [0, 1].map(() => new Float64Array(count).fill(NaN));
    const { all } = this.waiting;
    this.waiting = new Growing();
    await this.context.each(all.length / 3, (i) => {
      this.node(all[3 * i], all[3 * i + 1], all[3 * i + 2], tagged.get(all[3 * i]));
      tagged.delete(all[3 * i]);
    });
  }

  node(id: number, lon: number, lat: number, tags?: Tags): void {
    const { ids } = this;
    // Files mostly list their nodes by rising id, and most nodes are not wanted.
    if (id > ids[this.cursor] || id <= ids[this.cursor - 1])
      this.cursor = ids[this.cursor + 1] === id ? this.cursor + 1 : this.indexOf(id);
    if (ids[this.cursor] === id) {
      this.lon[this.cursor] = lon;
      this.lat[this.cursor] = lat;
      if (tags && isBarrier(tags, this.mode)) this.barriers.add(this.cursor);
    }
    if (!tags) return;
    for (const [, selection] of this.selections)
      if (selection.holds(tags)) selection.add(`n${id}`, tags, selection.nodes, lon, lat);
  }

  /** A way whose nodes lie outside the extract ends where they begin. */
  async streets(): Promise<Streets> {
    const { context, lon, lat, mode, barriers } = this;
    const [references, ways] = [this.references.all, this.ways.all];
    const isTime = measuresTime(context.options);
    const fixed = speedIn(context.options.speed);
    if (context.options.speed !== undefined && !fixed)
      throw new InputError(`--speed is ${quote(context.options.speed)}. Give one such as 30km/h.`);
    if (isTime) context.heeded.add("speed");
    const [x, y, segments] = [new Growing(), new Growing(), new Segments()];
    const pointOf = new Int32Array(lon.length).fill(-1);
    // Each segment gets a point of its own at a barrier, so that none leads through.
    const point = (node: number) => {
      if (pointOf[node] < 0 || barriers.has(node)) pointOf[node] = Math.max(x.push(lon[node]), y.push(lat[node]));
      return pointOf[node];
    };
    const nodes = { x: lon, y: lat };
    const cost = (metres: number, speed: number) => (speed === 0 ? Infinity : isTime ? metres / speed : metres);
    let missing = 0;
    await context.each(
      ways.length / 6,
      (way) => {
        const [start, end, forward, backward, mostGap, crossing] = ways.subarray(6 * way, 6 * way + 6);
        const own = references.subarray(start, end).map((id) => this.indexOf(id));
        const lengths = own.subarray(1).map((node, i) => metresBetween(nodes, own[i], node));
        const sailing = crossing && lengths.reduce((sum, metres) => sum + (metres || 0), 0) / crossing;
        const [there, back] = [forward, context.options.undirected ? backward || forward : backward].map(
          (speed) => speed && (sailing || fixed || speed),
        );
        for (let i = 0; i < lengths.length; i++) {
          if (lengths[i] >= 0)
            segments.add(point(own[i]), point(own[i + 1]), cost(lengths[i], there), cost(lengths[i], back), mostGap);
          else missing++;
        }
      },
      16,
    );
    if (x.size === 0)
      throw new InputError("has streets, but none of their nodes. Extract it again, with the nodes.", {
        file: this.file,
      });
    const found = segments.finish();
    const cut = `left out ${counted(missing, "stretch", "stretches")} of street whose nodes it lacks`;
    if (missing > found.from.length / 4)
      context.warn(`${cut}, and kept ${grouped(found.from.length)}. Extract it again, with whole ways.`, {
        file: this.file,
      });
    else if (missing > 0) context.note(`${cut}, as at the border of an extract.`, { file: this.file });
    return {
      x: x.all.slice(),
      y: y.all.slice(),
      ...found,
      unit: isTime ? "s" : "m",
      offStreet: isTime ? 3.6 / mode.offStreet : 1,
    };
  }

  async tables(): Promise<Partial<Record<"sites" | "places", Table>>> {
    const tables: Partial<Record<"sites" | "places", Table>> = {};
    for (const [side, selection] of this.selections) tables[side] = await this.tableOf(selection);
    return tables;
  }

  private async tableOf({ text, ids, names, people, ways, nodes, relations, unmet }: Selection): Promise<Table> {
    const { file, context } = this;
    const references = this.references.all;
    const [lon, lat] = [new Float64Array(ids.length), new Float64Array(ids.length)];
    await context.each(
      ids.length,
      (row) => {
        const isWay = 2 * row < ways.size;
        const at = isWay ? 2 * row : 2 * row - ways.size;
        const [first, second] = (isWay ? ways : nodes).all.subarray(at, at + 2);
        const own = isWay
          ? [...new Set(references.subarray(first, second))]
              .map((id) => this.indexOf(id))
              .filter((node) => !Number.isNaN(this.lon[node]))
          : [];
        [lon[row], lat[row]] = isWay
          ? [this.lon, this.lat].map((axis) => own.reduce((sum, node) => sum + axis[node], 0) / own.length)
          : [first, second];
      },
      16,
    );
    const outside = new Set([...lon.keys()].filter((row) => Number.isNaN(lon[row])));
    if (outside.size === ids.length)
      throw new InputError(
        `has no node or way with the tag ${quote(text)}. Check its spelling, as in amenity=school.`,
        { file },
      );
    for (const pair of unmet)
      context.warn(
        `has nothing with the tag ${quote(pair.join("="))}. Check its spelling, and write each tag whole, as in amenity=school,amenity=college.`,
        { file },
      );
    if (relations > 0)
      context.warn(
        `left out ${counted(relations, "relation")} with the tag ${quote(text)}: only nodes and ways are taken.`,
        { file },
      );
    const columns = { id: ids, name: names, lon, lat, ...(people.some(Boolean) && { population: people }) };
    const table = {
      file: `${file} (${text})`,
      names: Object.keys(columns),
      columns: Object.values(columns),
      rowCount: ids.length,
      lineOf: () => undefined,
    };
    return outside.size > 0 ? withoutRows(table, outside) : table;
  }

  /** Of the first wanted node whose id is at least this. */
  private indexOf(id: number): number {
    const { ids } = this;
    let [low, high] = [0, ids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function historyFile(file: string): InputError {
  return new InputError(
    "is a history file, with old versions of the map. Give an ordinary extract, or make one with `osmium time-filter`.",
    { file },
  );
}
