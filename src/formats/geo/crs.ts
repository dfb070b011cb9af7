// Coordinate systems: what is degrees already, and the way to degrees for the rest.
import { PLANE } from "./layer.js";

export type ToDegrees = (x: number, y: number) => number[];

/** Geographic systems outside the block of EPSG codes that holds most of them, such as NAD83(2011) and GDA2020. */
const GEOGRAPHIC = [3824, 5593, 6318, 6365, 6668, 6706, 7035, 7686, 7844, 8351, 9057, 9470, 9777];
/** The codes of UTM zones on datums within metres of WGS 84: zone 0's code, the first and last zone, and the half. */
const UTM: [base: number, first: number, last: number, half: string][] = [
  [25800, 28, 38, ""],
  [26900, 1, 23, ""],
  [28300, 48, 58, " +south"],
  [7800, 46, 59, " +south"],
];

const IN_GRADS = /UNIT\["(grad|gon)/i;

function codeOf(crs: string): number | undefined {
  const code = /^(?:\+init=|urn:|https?:)?[^[]{0,60}?EPSG\b[^[]{0,12}?(\d{4,6})\s*$/i.exec(crs)?.[1];
  return code === undefined ? undefined : Number(code);
}

export function isGeographic(crs: string): boolean {
  if (/^\s*(GEOGCS|GEOGCRS)\b/i.test(crs)) return !/PRIMEM\["(?!Greenwich|Reference)/i.test(crs);
  const code = codeOf(crs) ?? 0;
  return (
    /CRS:?(84|83|27)h?$|\+proj=longlat|^WGS ?84$/i.test(crs) ||
    Math.floor(code / 1000) === 4 ||
    GEOGRAPHIC.includes(code)
  );
}

/** Angles in grads, or from another meridian than Greenwich, as in NTF (Paris). They would pass for degrees. */
export function hasOtherAngles(crs: string): boolean {
  if (/^\s*(GEOGCS|GEOGCRS)\b/i.test(crs)) return IN_GRADS.test(crs);
  const code = codeOf(crs) ?? 0;
  const hasOwnMeridian = (code >= 4801 && code <= 4821 && code !== 4812) || (code >= 4901 && code <= 4904);
  return hasOwnMeridian || /\+proj=longlat.*\+pm=(?!greenwich|0\b)/i.test(crs);
}

export function fitsDegrees(x: number, y: number): boolean {
  return !(x < -180.001 || x > 360.001 || Math.abs(y) > 90.001);
}

/** Nothing for a system that is not known. What cannot be placed comes out as NaN. */
export async function projectionOf(crs: string): Promise<ToDegrees | undefined> {
  if (crs === PLANE || crs.length > 20_000 || IN_GRADS.test(crs)) return undefined;
  const { default: proj4 } = await import("proj4");
  const code = codeOf(crs);
  const utm = code && UTM.find(([base, first, last]) => code >= base + first && code <= base + last);
  const definition = utm
    ? `+proj=utm +zone=${code - utm[0]}${utm[3]} +ellps=GRS80`
    : code
      ? `EPSG:${code}`
      : crs.trim();
  try {
    const { forward } = proj4(definition, "EPSG:4326");
    return (x, y) => {
      try {
        return forward([x, y]);
      } catch {
        return [NaN, NaN];
      }
    };
  } catch {
    return undefined;
  }
}

/** Its metres grow away from the equator: to twice their size at 60°. */
export function isMercator(crs: string): boolean {
  return [3857, 3785, 3395, 900913].includes(codeOf(crs) ?? 0) || /Pseudo.Mercator|Web.Mercator|\+proj=merc/i.test(crs);
}
