import type { Context } from "../base/context.js";
import { isObject, parseJson } from "../bytes/json-text.js";
import type { Source } from "../bytes/source.js";
import type { Draft } from "../draft/draft.js";
import { isGeoJson, readGeoJson } from "./geojson.js";
import { readNodeLink } from "./node-link.js";
import { matricesIn, readRouting } from "./routing.js";

export async function read(source: Source, context: Context): Promise<Draft> {
  const json = await parseJson(source, context);
  if (isGeoJson(json.root)) return { ...(await readGeoJson(json, context)), format: "geojson" };
  if (isObject(json.root) && json.root._class === "pandapowerNet") {
    return { ...(await (await import("./pandapower.js")).readPandapower(json, context)), format: "json" };
  }
  if (matricesIn(json.root).length > 0) return readRouting(json, context);
  return { ...(await readNodeLink(json, context)), format: "json" };
}
