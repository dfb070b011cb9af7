import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { asksForReach, asksForSides } from "../base/options.js";
import { isObject, type JsonObject, parseJson } from "../bytes/json-text.js";
import type { Source } from "../bytes/source.js";
import type { Draft } from "../draft/draft.js";
import { recordsIn } from "../table/records.js";
import { isGeoJson, readGeoJson } from "./geojson.js";
import { readNodeLink } from "./node-link.js";
import { routerAnswerIn } from "./routers.js";
import { readBareMatrix, readRouting } from "./routing.js";
import { draftOfTable } from "./table.js";

export async function read(source: Source, context: Context): Promise<Draft> {
  const json = await parseJson(source, context);
  if (isGeoJson(json.root)) return { ...(await readGeoJson(json, context)), format: "geojson" };
  if (isObject(json.root) && json.root._class === "pandapowerNet") {
    return { ...(await (await import("./pandapower.js")).readPandapower(json, context)), format: "json" };
  }
  const answer = routerAnswerIn(json.root);
  if (answer) return { ...(await readRouting(json, answer, context)), format: "json" };
  const records = recordsIn(json);
  // A list with these keys is one of edges or of Cytoscape's elements.
  if (
    records &&
    !records.names.some((name) => /^(source|from|data|group)$/.test(name)) &&
    (asksForReach(context.options) || asksForSides(context.options))
  )
    return { ...(await draftOfTable(records, context)), format: "json" };
  const { type, geometryType } = isObject(json.root) ? json.root : ({} as JsonObject);
  if (type === "Topology" || String(geometryType).startsWith("esri")) {
    const found = type === "Topology" ? "TopoJSON" : "Esri JSON";
    throw new InputError(`is ${found}. Save it as GeoPackage or GeoJSON.`, { file: json.file });
  }
  const matrix = await readBareMatrix(json, context);
  return { ...(matrix ?? (await readNodeLink(json, context))), format: "json" };
}
