import { addPart, type Path, type Shape, type ShapeList } from "./layer.js";

const [POINT, LINE, POLYGON, COLLECTION] = [1, 2, 3, 7];
/** These hold other geometries, which may be straight ones. */
const [COMPOUND_CURVE, CURVE_POLYGON, MULTI_CURVE, MULTI_SURFACE] = [9, 10, 11, 12];
const MAX_DEPTH = 20;
export const HAS_SRID = 0x20000000;

/** Well-known binary, with heights and measures in the way of ISO or of PostGIS. Undefined for curves and solids. */
export function shapeOfWkb(view: DataView, start: number, list: ShapeList): Shape | undefined {
  const shape: Shape = {};
  let at = start;
  const read = (into: Shape, depth: number): boolean => {
    if (depth > MAX_DEPTH) throw new RangeError("nested too deeply");
    const isLittle = view.getUint8(at++) === 1;
    const whole = () => {
      at += 4;
      return view.getUint32(at - 4, isLittle);
    };
    const code = whole();
    if (code & HAS_SRID) whole();
    const type = (code & 0xffff) % 1000;
    const axes = 2 + (code >>> 31) + ((code >>> 30) & 1) + Math.ceil(Math.floor((code & 0xffff) / 1000) / 2);
    const path = (count: number): Path => {
      const values: Path = [];
      list.expectCorners(count);
      for (let i = 0; i < count; i++, at += 8 * axes)
        values.push(view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle));
      return values;
    };
    if (type === POINT)
      addPart(
        into,
        "points",
        path(1).filter((_, __, point) => !point.every(Number.isNaN)),
      );
    else if (type === LINE) addPart(into, "lines", path(whole()));
    else if (type === POLYGON) for (let left = whole(); left > 0; left--) addPart(into, "rings", path(whole()));
    else if (type === COMPOUND_CURVE || type === CURVE_POLYGON) {
      const pieces: Shape = {};
      for (let left = whole(); left > 0; left--) if (!read(pieces, depth + 1)) return false;
      const { lines = [] } = pieces;
      if (type === COMPOUND_CURVE) addPart(into, "lines", lines.flat());
      else for (const ring of lines) addPart(into, "rings", ring);
    } else if ((type > POLYGON && type <= COLLECTION) || type === MULTI_CURVE || type === MULTI_SURFACE) {
      for (let left = whole(); left > 0; left--) if (!read(into, depth + 1)) return false;
    } else return false;
    return true;
  };
  return read(shape, 0) ? shape : undefined;
}
