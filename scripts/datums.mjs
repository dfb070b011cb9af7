// Writes src/formats/geo/datum-table.ts from PROJ's copy of the EPSG Dataset: node scripts/datums.mjs /usr/share/proj/proj.db
import { readFileSync, writeFileSync } from "node:fs";
import initSqlJs from "sql.js";

const database = new (await initSqlJs()).Database(readFileSync(process.argv[2]));
function rowsOf(query) {
  const [{ columns, values }] = database.exec(query);
  return values.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
}

const units = new Map(
  rowsOf("SELECT code, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG'").map(Object.values),
);
const systems =
  rowsOf(`SELECT c.code, c.datum_code AS datum, d.prime_meridian_code = 8901 AND NOT EXISTS (SELECT 1 FROM axis
  WHERE coordinate_system_code = c.coordinate_system_code AND uom_code = 9105) AS isPlain
  FROM geodetic_crs c JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = c.datum_code
  WHERE c.auth_name = 'EPSG' AND c.type LIKE 'geographic%' AND c.code < 32768`);
const datumOf = new Map(systems.map(({ code, datum }) => [code, datum]));
const datums = rowsOf(`SELECT d.code, d.name, d.prime_meridian_code AS meridian, e.semi_major_axis * u.conv_factor AS a,
  coalesce(e.inv_flattening, e.semi_major_axis / (e.semi_major_axis - e.semi_minor_axis), 0) AS rf
  FROM geodetic_datum d JOIN ellipsoid e ON e.auth_name = 'EPSG' AND e.code = d.ellipsoid_code
  JOIN unit_of_measure u ON u.auth_name = 'EPSG' AND u.code = e.uom_code WHERE d.auth_name = 'EPSG' ORDER BY d.deprecated, d.code`);
const aliases = rowsOf(
  "SELECT code, alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND source = 'ESRI'",
);
const steps = rowsOf(`SELECT t.*, e.west_lon, e.south_lat, e.east_lon, e.north_lat FROM helmert_transformation t
  JOIN usage u ON u.object_table_name = 'helmert_transformation' AND u.object_auth_name = 'EPSG' AND u.object_code = t.code
  JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
  WHERE t.auth_name = 'EPSG' AND t.deprecated = 0 AND t.rate_tx IS NULL AND NOT EXISTS (SELECT 1 FROM supersession s
  WHERE superseded_table_name = 'helmert_transformation' AND superseded_code = t.code AND same_source_target_crs
  AND replacement_table_name = 'helmert_transformation')`);

const ARC_SECOND = Math.PI / 648_000;
const rounded = (value, places) => Number(value.toFixed(places));

/** As PROJ's `towgs84` has them: metres, then arc seconds by the position vector, then parts in a million. */
function numbersOf(step) {
  const sign = /Coordinate Frame|Molodensky-Badekas \(CF/i.test(step.method_name) ? -1 : 1;
  const turn = [step.rx, step.ry, step.rz].map((angle) => sign * angle * (units.get(step.rotation_uom_code) ?? 0));
  const scale = step.scale_difference * (units.get(step.scale_difference_uom_code) ?? 0);
  // A turn about a pivot is the same turn about the centre, and a further move.
  const pivot = [step.px, step.py, step.pz].map(Number);
  const move = [step.tx, step.ty, step.tz].map((metres, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return metres * units.get(step.translation_uom_code) - scale * pivot[i] - (turn[j] * pivot[k] - turn[k] * pivot[j]);
  });
  const rest = [...turn.map((angle) => rounded(angle / ARC_SECOND, 3)), rounded(scale * 1e6, 2)];
  return [...move.map((metres) => rounded(metres, 1)), ...(rest.some(Boolean) ? rest : [])];
}

const WGS84 = 6326;
const stepsFrom = (datum, isTarget) =>
  steps.filter((step) => datumOf.get(step.source_crs_code) === datum && isTarget(datumOf.get(step.target_crs_code)));
const isStill = (step) => numbersOf(step).every((value) => Math.abs(value) <= 2);
const isModern = ({ a, rf }) => a === 6378137 && Math.abs(rf - 298.257) < 0.001;
const likeWgs84 = new Set([WGS84]);
for (const datum of datums.filter(isModern)) {
  const direct = stepsFrom(datum.code, (target) => target === WGS84);
  const inward = steps.filter(
    (step) =>
      datumOf.get(step.target_crs_code) === datum.code &&
      isModern(datums.find(({ code }) => code === datumOf.get(step.source_crs_code)) ?? {}),
  );
  if (direct.length > 0 ? direct.every(isStill) : inward.length === 0 || inward.some(isStill))
    likeWgs84.add(datum.code);
}

function shiftsOf({ code, name, meridian }) {
  if (likeWgs84.has(code)) return [];
  // "NTF (Paris)" is NTF, with longitudes from another meridian.
  const own = [code, datums.find((other) => meridian !== 8901 && other.name === name.replace(/ \(\w+\)$/, ""))?.code];
  const found = [(target) => target === WGS84, (target) => likeWgs84.has(target)]
    .map((isTarget) => own.flatMap((datum) => stepsFrom(datum, isTarget)))
    .find((some) => some.length > 0);
  const areaOf = (step) => ((step.east_lon - step.west_lon + 360) % 360) * (step.north_lat - step.south_lat);
  return found
    ?.sort((a, b) => (a.accuracy ?? 999) - (b.accuracy ?? 999) || areaOf(a) - areaOf(b) || b.code - a.code)
    .map((step) => [
      step.west_lon,
      step.south_lat,
      step.east_lon,
      step.north_lat,
      step.accuracy ?? 999,
      ...numbersOf(step),
    ]);
}

const keyOf = (name) =>
  name
    .replace(/^D_/, "")
    .replace(/ ensemble$/, "")
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");
const lines = datums.flatMap((datum) => {
  const names = [datum.name, ...aliases.filter(({ code }) => code === datum.code).map((alias) => alias.alt_name)];
  const codes = systems.filter((system) => system.datum === datum.code && system.isPlain).map(({ code }) => code);
  const shifts = shiftsOf(datum)?.join(";") ?? "?";
  if (![...datumOf.values()].includes(datum.code)) return [];
  return [
    [...new Set([...names.map(keyOf), ...codes])].join(" "),
    shifts && `${rounded(datum.a, 3)},${rounded(datum.rf, 6)}`,
    shifts,
  ].join("|");
});

const [{ value: version }] = rowsOf("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'");
writeFileSync(
  "src/formats/geo/datum-table.ts",
  `// Made by scripts/datums.mjs from the EPSG Dataset ${version}, which is owned by IOGP (epsg.org). The numbers are rounded.

/**
 * A line for each datum: its names and the codes of its geographic systems | its ellipsoid | its shifts to WGS 84, the best
 * first. A shift is its bounds (west, south, east, north), its accuracy in metres, and PROJ's \`towgs84\`. "?" is none known.
 */
export const DATUMS = \`
${lines.join("\n")}
\`;
`,
);
