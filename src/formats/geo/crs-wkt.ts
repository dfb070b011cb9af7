// A coordinate system's well-known text (OGC's versions 1 and 2, and Esri's), as the parts that a conversion needs.
// proj4 reads such text too, but takes some of it for another projection without a word. Here what is not listed is refused.

import { ellipsoidOf } from "./datum.js";

interface Node {
  word: string;
  values: string[];
  children: Node[];
}

export interface Definition {
  datum: { name: string; a: number; rf: number; toWgs84?: number[] };
  /** East of Greenwich, in degrees. */
  meridian: number;
  /** Turns the file's coordinates into metres east and north or, without a projection, into degrees. */
  plain(x: number, y: number): number[];
  /** For PROJ, and the metres in a unit of the coordinates. */
  projection?: { text: string; metres: number };
}

/** PROJ's parameters, by the names that the three dialects give them. */
const PARAMETERS: [name: string, pattern: RegExp][] = [
  ["x_0", /^(falseeasting|eastingat)/],
  ["y_0", /^(falsenorthing|northingat)/],
  ["lat_1", /^(standardparallel1|latitudeof(1st)?standardparallel)$/],
  ["lat_2", /^(standardparallel2|latitudeof2ndstandardparallel)$/],
  ["lat_0", /^latitudeof(\w*origin|\w*cent(er|re))$/],
  ["lon_0", /^(centralmeridian|longitudeof(\w*origin|\w*cent(er|re)))$/],
  ["k_0", /^scalefactor/],
  ["alpha", /^(azimuth|colatitudeofconeaxis)/],
  ["gamma", /^(rectifiedgridangle|xyplanerotation|anglefromrectified)/],
  ["x_scale", /^xscale$/],
  ["ignored", /^(yscale|auxiliaryspheretype|(latitudeof)?pseudostandardparallel1?)$/],
];

type Numbers = Record<string, number | undefined>;
type Method = (given: Numbers, name: string) => Record<string, string | number | undefined>;

const as =
  (proj: string): Method =>
  () => ({ proj });
const withTrueScale =
  (proj: string): Method =>
  ({ lat_1 }) => ({ proj, lat_ts: lat_1, lat_1: undefined });

const polar: Method = ({ lat_0 = 90, lat_1 = lat_0 }) => ({
  proj: "stere",
  lat_0: 90 * Math.sign(lat_1),
  lat_ts: lat_1,
  lat_1: undefined,
});

const oblique: Method = ({ alpha, gamma = alpha, lon_0 }, name) => {
  const isCentred = /cent(er|re)$|variantb$/.test(name);
  if (isCentred && alpha === 90 && gamma === 90) return { proj: "somerc" };
  return { proj: "omerc", lonc: lon_0, lon_0: undefined, gamma, no_uoff: isCentred ? undefined : "" };
};

const METHODS: [RegExp, Method][] = [
  [/^(transversemercator(southorien(ta)?ted|complex)?|gausskruger)$/, as("etmerc")],
  [
    /^lambert(conformalconic|conicconformal)([12]sp)?$/,
    ({ lat_0, lat_1 = lat_0, lat_2 = lat_1 }) => ({ proj: "lcc", lat_1, lat_2 }),
  ],
  [/^albers((conic)?equalarea)?$/, as("aea")],
  [/^lambertazimuthalequalarea$/, as("laea")],
  [/^mercator([12]sp|variant[ab]|auxiliarysphere)?$|pseudomercator$/, withTrueScale("merc")],
  [/^(lambert)?cylindricalequalarea$/, withTrueScale("cea")],
  [/^polarstereographic(variant[ab])?$|^stereographic(north|south)pole$/, polar],
  [/^stereographic$/, as("stere")],
  [/^(oblique|double)stereographic$/, as("sterea")],
  [/^hotineobliquemercator(azimuth\w+|variant[ab])?$|^rectifiedskeworthomorphic/, oblique],
  [/^cassini(soldner)?$/, as("cass")],
  [/^newzealandmapgrid$/, as("nzmg")],
  [/^krovak(northorientated)?$/, () => ({ proj: "krovak", gamma: undefined })],
  [/^(american)?polyconic$/, as("poly")],
  [/^sinusoidal$/, as("sinu")],
  [/^mollweide$/, as("moll")],
];

const DEGREE = Math.PI / 180;
const simple = (name = "") => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** Nothing where it is not one that can be converted. */
export function definitionOf(text: string): Definition | undefined {
  const all = nodesOf(text);
  const first = (word: RegExp) => all.find((node) => word.test(node.word));
  const [datum, ellipsoid, base] = [/^(DATUM|ENSEMBLE)$/, /^(SPHER|ELLIPS)OID$/, /^(BASE)?GEO[GD]CR?S$/].map(first);
  if (!datum || !ellipsoid || !base || first(/^DERIVINGCONVERSION$/)) return undefined;
  const projected = first(/^PROJCR?S$/);
  const degrees = (unitOf(base) ?? DEGREE) / DEGREE;
  const [a, rf] = [Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1), Number(ellipsoid.values[2])];
  const prime = first(/^PRIMEM$/);
  const common = {
    datum: { name: datum.values[0], a, rf, toWgs84: first(/^TOWGS84$/)?.values.map(Number) },
    // Version 1 gives it in degrees, whatever the system's own unit.
    meridian: (Number(prime?.values[1] ?? 0) * (unitOf(prime) ?? DEGREE)) / DEGREE,
  };
  if (!projected) return { ...common, plain: (x, y) => [x * degrees, y * degrees] };

  const metres = unitOf(projected) ?? 1;
  const given: Numbers = {};
  for (const node of (first(/^CONVERSION$/) ?? projected).children.filter(({ word }) => word === "PARAMETER")) {
    const [name] = PARAMETERS.find(([, pattern]) => pattern.test(simple(node.values[0]))) ?? [];
    if (!name) return undefined;
    const unit = /^[xy]_0/.test(name)
      ? (unitOf(node) ?? metres)
      : /^l|^alpha|^gamma/.test(name)
        ? (unitOf(node) ?? degrees * DEGREE) / DEGREE
        : 1;
    given[name] = Number((Number(node.values[1]) * unit).toPrecision(13));
  }
  const name = simple(first(/^(PROJECTION|METHOD)$/)?.values[0]);
  const method = METHODS.find(([pattern]) => pattern.test(name))?.[1];
  const turn = turnOf(projected, name, given);
  // Esri's text leaves out that the old Austrian grids count south and west.
  if (!method || !turn || (name === "cassini" && common.meridian !== 0)) return undefined;
  const isSphere = /auxiliarysphere|pseudomercator/.test(name + simple(projected.values[0]));
  const { ignored, x_scale, ...parameters } = {
    lat_0: 0,
    lon_0: 0,
    x_0: 0,
    y_0: 0,
    ...given,
    k_0: Math.abs(given.k_0 ?? 1),
    ...method(given, name),
  } as Numbers;
  const words = Object.entries(parameters).flatMap(([key, value]) =>
    value === undefined ? [] : `+${key}=${value}`.replace(/=$/, ""),
  );
  return {
    ...common,
    plain: (x, y) => turn(x * metres, y * metres),
    projection: { text: `${words.join(" ")} ${ellipsoidOf(a, isSphere ? 0 : rf)}`, metres },
  };
}

/** South Africa counts west and south, and Czechia south and west. Files keep east before north, whatever the axes say. */
function turnOf(
  { children }: Node,
  method: string,
  { k_0 = 1, x_scale, x_0, y_0 }: Numbers,
): Definition["plain"] | undefined {
  const axes = children.flatMap(({ word, values }) => (word === "AXIS" ? values[1]?.[0].toLowerCase() : [])).join("");
  if (axes === "sw" || x_scale === 1) return (x, y) => [-y, -x];
  if (axes === "ws" || k_0 < 0 || method.includes("southorien")) return x_0 || y_0 ? undefined : (x, y) => [-x, -y];
  return axes.includes("w") ? undefined : (x, y) => [x, y];
}

/** In metres or radians. Version 2 may give it with each axis. */
function unitOf(node: Node | undefined): number | undefined {
  const own = node?.children.flatMap((child) => (child.word === "AXIS" ? child.children : child));
  const unit = own?.find(({ word }) => /^(LENGTH|ANGLE)?UNIT$/.test(word));
  return unit && Number(unit.values[1]);
}

/** All of them, in the order in which they open. */
function nodesOf(text: string): Node[] {
  const all: Node[] = [];
  const open: Node[] = [];
  for (const [, word, quoted, value] of text.matchAll(/(\w+)\s*\[|"((?:[^"]|"")*)"|([-+.\w]+)|\]/g)) {
    if (word) {
      const node: Node = { word: word.toUpperCase(), values: [], children: [] };
      open.at(-1)?.children.push(node);
      open.push(node);
      all.push(node);
    } else if ((quoted ?? value) === undefined) open.pop();
    else open.at(-1)?.values.push(quoted ?? value);
  }
  return all;
}
