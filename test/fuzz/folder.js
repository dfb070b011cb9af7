import { readdirSync } from "node:fs";

/** The default export of each file in a folder beside this one, by the file's name. */
export async function loadFolder(name) {
  const folder = new URL(`${name}/`, import.meta.url);
  const load = async (file) => [file.replace(/\.js$/, ""), (await import(new URL(file, folder).href)).default];
  return Object.fromEntries(await Promise.all(readdirSync(folder).sort().map(load)));
}
