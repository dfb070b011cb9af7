import type { Context } from "../base/context.js";
import type { JsonFile } from "../bytes/json-text.js";
import type { Draft } from "../draft/draft.js";

export { isGeoJson } from "../bytes/json-text.js";

export async function readGeoJson(json: JsonFile, context: Context): Promise<Draft> {
  const { draftOfMap, layerOfGeoJson } = await import("./map-graph.js");
  return draftOfMap([await layerOfGeoJson(json, context)], context);
}
