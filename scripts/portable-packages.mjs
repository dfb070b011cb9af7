// Two packages that call `require` for parts of Node, which fails in a browser and in an application's ES bundle.
// They go into our own bundles, with what every platform has in place of those calls.
import { readFileSync } from "node:fs";

export const PORTABLE = ["sql.js", "xz-decompress"];

const STAND_INS = [
  ['require("stream/web")', "globalThis"],
  ['require("node:fs")', "({})"],
  ['require("node:crypto")', "({ randomFillSync: (view) => globalThis.crypto.getRandomValues(view) })"],
  [/\b__(dir|file)name\b/g, '""'],
];

export const isInside = (id, name) => id.split(/[\\/]/).includes(name);

export const portablePackages = () => ({
  name: "portable-packages",
  transform(code, id) {
    if (!PORTABLE.some((name) => isInside(id, name))) return undefined;
    const portable = STAND_INS.reduce((text, [call, standIn]) => text.replaceAll(call, standIn), code);
    if (/\brequire\(["']/.test(portable)) throw new Error(`${id} requires something new.`);
    return portable;
  },
});

/** A banner with the licences of those of `names` that are in a chunk. xz-decompress has its own in its source. */
export const licencesOf =
  (names) =>
  ({ moduleIds }) =>
    names
      .filter((name) => name !== "xz-decompress" && moduleIds.some((id) => isInside(id, name)))
      .map((name) => `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/`)
      .join("\n");
