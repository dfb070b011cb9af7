// An OpenStreetMap extract, as PBF or XML.

import { InputError, quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import type { Source } from "../bytes/source.js";
import type { Element } from "../bytes/xml.js";
import { type Draft, emptyDraft } from "../draft/draft.js";
import { Extract, historyFile } from "./extract.js";
import type { Tags } from "./modes.js";

const CREDIT = "Streets © OpenStreetMap contributors, under the ODbL: openstreetmap.org/copyright";

export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const { sites, places, vertices, siteTag, placeTag, along = "time", distance } = context.options;
  if (!vertices && !((sites ?? siteTag) && (places ?? placeTag))) {
    const advice =
      "Give tables with --sites and --places, or take them from the map with --site-tag amenity=fire_station and --place-tag building.";
    throw new InputError(`holds streets, and needs sites and places on them. ${advice}`, { file });
  }
  if (distance !== undefined || (along !== "time" && along !== "length")) {
    throw new InputError(
      `holds streets, which have no ${quote(distance ?? along)}. Give --along time or --along length.`,
      { file },
    );
  }
  const extract = new Extract(file, context);
  const owner = source.binary
    ? await (await import("./pbf.js")).readPbf(source, extract, context)
    : await readXml(source, extract, context);
  const credit = owner && !owner.includes("OpenStreetMap") ? `Streets: ${owner}` : CREDIT;

  context.note(`${credit}.`, {});
  return {
    ...emptyDraft(),
    streets: await extract.streets(),
    found: await extract.tables(),
    credit,
  };
}

/** The nodes come first, and wait in a list. Gives the owner that the file names, if any. */
async function readXml(source: Source, extract: Extract, context: Context): Promise<string | undefined> {
  let owner: string | undefined;
  const { file } = source;
  const { walkXml } = await import("../bytes/xml.js");

  const tagged = new Map<number, Tags>();
  let [tags, references, last]: [Tags, number[], string] = [Object.create(null), [], ""];
  const numberOf = ({ name, attributes, line }: Element, key: string, most = Number.MAX_SAFE_INTEGER) => {
    const value = Number(attributes[key] || NaN);
    if (Math.abs(value) <= most) return value;
    throw new InputError(`the ${key} of a <${name}> is ${quote(attributes[key] ?? "")}. Export the file again.`, {
      file,
      line,
    });
  };
  const keep = (element: Element, id: number) =>
    extract.locate(id, numberOf(element, "lon", 180), numberOf(element, "lat", 90));
  const close = (element: Element) => {
    const { name, attributes } = element;
    if (name === "osm") owner = attributes.copyright;
    else if (name === "tag") tags[attributes.k ?? ""] = attributes.v;
    else if (name === "nd") {
      references.push(numberOf(element, "ref"));
      // As Overpass gives them with `out geom`.
      if (attributes.lat) keep(element, numberOf(element, "ref"));
    } else if (name === "node" || name === "way" || name === "relation") {
      const key = `${name} ${attributes.id} `;
      // Overpass may list an element twice, but not in two versions.
      if (attributes.visible === "false" || (last.startsWith(key) && last !== key + attributes.version))
        throw historyFile(file);
      last = key + attributes.version;
      const own = Object.keys(tags).some((each) => extract.keys.has(each)) ? tags : undefined;
      const id = numberOf(element, "id");
      if (attributes.action !== "delete" && name === "node") {
        keep(element, id);
        if (own) tagged.set(id, own);
      } else if (attributes.action !== "delete" && own) {
        if (name === "way") extract.way(id, own, () => references);
        else extract.relation(own);
      }
      [tags, references] = [Object.create(null), []];
    }
  };
  await walkXml(source, "osm", { open() {}, close }, context);
  await extract.endWays(tagged);
  return owner;
}
