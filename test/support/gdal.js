import { spawnSync } from "node:child_process";

export const hasGdal = spawnSync("ogr2ogr", ["--version"]).status === 0;
if (!hasGdal && process.env.DOMSACK_REQUIRE_TOOLS) throw new Error("GDAL is not installed.");

export function gdal(program, args, options) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", ...options });
  if (status !== 0 || /^ERROR/m.test(stderr)) throw new Error(`${program} ${args.join(" ")}: ${stderr}`);
  return stdout;
}
