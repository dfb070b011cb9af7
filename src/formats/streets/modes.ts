// Who may use a way of OpenStreetMap, in which direction and how fast. docs/streets.md has these tables.

import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { speedIn, waysOpen } from "./measure.js";

export type Tags = Record<string, string | undefined>;

export interface Mode {
  name: string;
  /** In km/h, for each class of road that it may use. */
  speeds: Record<string, number | undefined>;
  /** On other classes, where a tag lets it. */
  whereLet?: number;
  /** The tags of access, the most special first. */
  access: string[];
  /** Those that stop it unless a tag lets it pass. */
  barriers: RegExp;
  /** From a door to the street. */
  offStreet: number;
}

const all = (speed: number, classes: string) => Object.fromEntries(classes.split(" ").map((name) => [name, speed]));
const ROADS =
  "primary primary_link secondary secondary_link tertiary tertiary_link unclassified residential living_street service road trunk trunk_link";

const MODES: Record<string, Omit<Mode, "name">> = {
  car: {
    speeds: {
      motorway: 100,
      motorway_link: 60,
      trunk: 75,
      trunk_link: 50,
      primary: 55,
      primary_link: 40,
      secondary: 50,
      secondary_link: 35,
      tertiary: 40,
      tertiary_link: 30,
      unclassified: 30,
      residential: 25,
      road: 25,
      service: 15,
      living_street: 10,
    },
    whereLet: 15,
    access: ["motorcar", "motor_vehicle", "vehicle", "access"],
    barriers:
      /^(bollard|block|cycle_barrier|stile|turnstile|kissing_gate|jersey_barrier|bus_trap|sump_buster|chain|wall|fence)$/,
    offStreet: 15,
  },
  bike: {
    speeds: { ...all(15, `${ROADS} cycleway`), ...all(12, "track path") },
    whereLet: 10,
    access: ["bicycle", "vehicle", "access"],
    barriers: /^(stile|turnstile|kissing_gate|wall|fence)$/,
    offStreet: 10,
  },
  foot: {
    speeds: {
      ...all(4.8, `${ROADS} cycleway track path footway pedestrian bridleway corridor platform elevator`),
      steps: 3,
    },
    whereLet: 4.8,
    access: ["foot", "access"],
    barriers: /^(wall|fence)$/,
    offStreet: 4.8,
  },
};

const CLOSED = /^(no|private|agricultural|forestry|military|emergency|use_sidepath)$/;
const LET = /^(yes|designated|permissive|destination)$/;
const UNBUILT = /^(construction|proposed|planned|abandoned|razed|disused|raceway|steps)$/;
const FERRY_KM_AN_HOUR = 10;
const WALK_KM_AN_HOUR = 4.8;
/** Of a limit, for junctions and bends. */
const KEPT_SHARE = 0.8;

export function modeOf(context: Context, file: string): Mode {
  const { by = "car" } = context.options;
  context.heeded.add("by");
  context.note(`took the streets that are open by ${by}. Choose with --by car, bike or foot.`, { file });
  if (Object.hasOwn(MODES, by)) return { name: by, ...MODES[by] };
  throw new InputError(`--by is ${quote(by)}. Give car, bike or foot.`);
}

/** In metres a second, forward and backward; 0 where it is closed. Nothing for a way that is no street of this mode. */
export function speedsOn(tags: Tags, mode: Mode): [number, number] | undefined {
  const { highway = "", route, junction } = tags;
  const isCar = mode.name === "car";
  if (CLOSED.test(accessOf(tags, mode)) || (isCar ? tags.area === "yes" : tags.motorroad === "yes")) return undefined;
  const isLet = mode.access.slice(0, isCar ? 2 : 1).some((key) => LET.test(tags[key] ?? ""));
  const own = Object.hasOwn(mode.speeds, highway) ? mode.speeds[highway] : undefined;
  const isFerry = route === "ferry" && (isLet || !isCar);
  const isPushed = mode.name === "bike" && tags.bicycle === "dismount" && highway !== "";
  const usual = isFerry
    ? FERRY_KM_AN_HOUR
    : isPushed
      ? WALK_KM_AN_HOUR
      : (own ?? (highway && isLet && !UNBUILT.test(highway) ? mode.whereLet : undefined));
  if (usual === undefined) return undefined;
  const isRound = junction === "roundabout" || junction === "circular" || highway === "motorway";
  const againstTraffic = mode.name === "bike" && /^opposite/.test(tags.cycleway ?? "") ? "no" : undefined;
  const oneWay =
    mode.name === "foot"
      ? tags["oneway:foot"]
      : ((isCar ? undefined : tags["oneway:bicycle"]) ?? againstTraffic ?? tags.oneway ?? (isRound ? "yes" : "no"));
  const open = waysOpen(oneWay) ?? [true, true];
  const speedOf = (way: 0 | 1) => {
    const side = way === 0 ? ":forward" : ":backward";
    if (mode.access.some((key) => CLOSED.test(tags[key + side] ?? ""))) return 0;
    const sign = tags[`maxspeed${side}`] ?? tags.maxspeed;
    const limit = isCar ? KEPT_SHARE * speedIn(sign === "walk" ? 7 : sign) : NaN;
    // A lane in the country has the limit of a main road, and is no faster for that.
    return open[way] ? Math.min(limit || usual / 3.6, (1.25 * usual) / 3.6) : 0;
  };
  return [speedOf(0), speedOf(1)];
}

/** Nobody lives on a motorway, and a house above a tunnel has no door to it. See `Streets.mostGap`. */
export function mostGapOn({ highway = "", route, tunnel, bridge }: Tags): number {
  if (route === "ferry" || isMarked(tunnel)) return 1;
  return highway.startsWith("motorway") || isMarked(bridge) ? 15 : 0;
}

export function isMarked(tag: string | undefined): boolean {
  return /^(yes|t|true|1|viaduct)$/i.test(tag ?? "");
}

/** The seconds of a ferry's crossing, from minutes, hh:mm or hh:mm:ss. 0 where it has none. */
export function crossingOf({ route, duration = "" }: Tags): number {
  if (route !== "ferry") return 0;
  const [first, minutes, seconds = 0] = duration.split(":").map(Number);
  return Math.max(0, minutes === undefined ? 60 * first : 3600 * first + 60 * minutes + seconds) || 0;
}

export function isBarrier(tags: Tags, mode: Mode): boolean {
  const access = accessOf(tags, mode);
  return (
    tags.barrier !== undefined &&
    (CLOSED.test(access) || (!LET.test(access) && (tags.locked === "yes" || mode.barriers.test(tags.barrier))))
  );
}

function accessOf(tags: Tags, { access }: Mode): string {
  for (const key of access) if (tags[key] !== undefined) return tags[key];
  return "";
}
