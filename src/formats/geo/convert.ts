// The way from a coordinate system other than WGS 84 to its degrees.

import proj4 from "proj4";
import type { System, ToDegrees } from "./crs.js";
import { definitionOf } from "./crs-wkt.js";
import { type Datum, datumCalled, datumOf } from "./datum.js";

/** The codes of UTM zones: zone 0's code, the first and last zone, and the half. Their datums are WGS 84 or close to it. */
const UTM: [base: number, first: number, last: number, half: string][] = [
  [32600, 1, 60, ""],
  [32700, 1, 60, " +south"],
  [25800, 28, 38, ""],
  [26900, 1, 23, ""],
  [28300, 48, 58, " +south"],
  [7800, 46, 59, " +south"],
];

const EXACT: Datum = { errorAt: () => 0 };
const WGS84_METRES = 6_378_137;

export function systemOfCode(code: number): System | undefined {
  const utm = UTM.find(([base, first, last]) => code >= base + first && code <= base + last);
  if (utm) return systemOfProj(`+proj=utm +zone=${code - utm[0]}${utm[3]} +ellps=GRS80`);
  if ([3857, 3785, 900913].includes(code)) return systemOfProj("EPSG:3857");
  const datum = datumCalled(String(code));
  return datum && { isGeographic: true, toDegrees: datum.shift && guarded(datum.shift), errorAt: datum.errorAt };
}

export function systemOfProj(text: string): System | undefined {
  if (text.includes("+proj=longlat") && !/\+(pm|towgs84)=/.test(text)) return { isGeographic: true, ...EXACT };
  const { forward } = proj4(text, "EPSG:4326");
  const isPlaced = /^EPSG|\+towgs84=|\+datum=(?!NAD27)|\+ellps=(GRS80|WGS84)|=6378137\b/i.test(text);
  return {
    isGeographic: text.includes("+proj=longlat"),
    toDegrees: guarded((x, y) => forward([x, y])),
    metres: /\+units=(us-)?ft|\+to_meter=0\.30/.test(text) ? 0.3048 : 1,
    errorAt: () => (isPlaced ? 0 : Infinity),
  };
}

export function systemOfWkt(text: string): System | undefined {
  const definition = definitionOf(text);
  if (!definition) return undefined;
  const { plain, projection, meridian } = definition;
  const { name, a, rf, toWgs84 } = definition.datum;
  // A datum that is newer than the table, and has the modern ellipsoid, is within a metre or two of WGS 84.
  const unlisted = { errorAt: () => (a === WGS84_METRES ? 0 : Infinity) };
  const listed = datumCalled(name);
  const { shift, errorAt }: Datum =
    toWgs84?.some(Boolean) && !listed?.shift ? datumOf(a, rf, toWgs84) : (listed ?? unlisted);
  const projector = projection && proj4.Proj(projection.text);
  const toDegrees: ToDegrees = (x, y) => {
    let [lon, lat] = plain(x, y);
    if (projector) {
      const angles = projector.inverse({ x: lon, y: lat });
      [lon, lat] = [angles.x, angles.y].map((angle) => (angle * 180) / Math.PI);
    }
    return shift ? shift(lon + meridian, lat) : [lon + meridian, lat];
  };
  const isSame = !projection && !shift && meridian === 0 && Math.abs(plain(1, 1)[0] - 1) < 1e-9;
  return {
    isGeographic: !projection,
    toDegrees: isSame ? undefined : guarded(toDegrees),
    metres: projection?.metres,
    errorAt,
  };
}

function guarded(toDegrees: ToDegrees): ToDegrees {
  return (x, y) => {
    try {
      return toDegrees(x, y);
    } catch {
      return [NaN, NaN];
    }
  };
}
