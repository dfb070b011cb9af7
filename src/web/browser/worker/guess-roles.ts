// Which of a user's files is which. The dialog shows the guess, and lets them change it.

import type { Columns, InputFile } from "../../../formats/index.js";
import { rolesOf } from "../../../formats/table/roles.js";
import { InputError } from "../../../index.js";
import { formats, readSource } from "./file-jobs.js";
import type { FileRole, PageSource } from "./protocol.js";
import { FILE_ROLES } from "./protocol.js";

const SAMPLE_BYTES = 1 << 16;
const NAMES = {
  graph: /edge|link|arc|route|road|street|line|graph|net|dist|time|trip|matri|pair/i,
  sites: /site|store|shop|depot|candidate|facilit|clinic|hospital|school|station|cent(er|re)|branch|supply/i,
  places: /place|home|house|tract|block|demand|customer|client|town|village|address|pop|resident|area|zone/i,
};

interface Glance {
  file: InputFile;
  /** Above 0 for pairs or a network. */
  graph: number;
  /** Whether both ends of its pairs plainly name the same places. */
  isOneSet: boolean;
  /** Above 0 for sites, and below for places. */
  side: number;
}

async function glanceAt(file: InputFile): Promise<Glance> {
  const { readProblem, ColumnError } = await formats();
  const isLongText = /\.(csv|tsv)$/i.test(file.name) && file.bytes.length > SAMPLE_BYTES;
  const bytes = isLongText ? file.bytes.subarray(0, file.bytes.lastIndexOf(10, SAMPLE_BYTES) + 1) : file.bytes;
  let columns: Columns = {};
  let hasEdges = false;
  let isOneSet = false;
  try {
    const reading = await readProblem({ ...file, bytes });
    [columns, hasEdges] = [reading.columns, reading.problem.sources.length > 0];
    isOneSet = reading.problem.siteCount === undefined && !reading.warnings.some((text) => text.includes("--sides"));
  } catch (error) {
    if (error instanceof ColumnError) columns = error.columns;
  }
  const { cost, profit, demand } = columns.vertices?.taken ?? {};
  const named = (role: keyof typeof NAMES) => Number(NAMES[role].test(file.name));
  // Ends that were only guessed, or not found, do not outweigh a name such as sites.csv.
  const endsAreKnown = columns.edges ? rolesOf(columns.edges.taken.from ?? "", {}).includes("from") : hasEdges;
  const isGraph =
    endsAreKnown ||
    /\.(osm|pbf)\b/i.test(file.name) ||
    (columns.edges && (named("graph") || !(named("sites") || named("places"))));
  return {
    file,
    isOneSet,
    graph: isGraph ? 1 + named("graph") : named("graph") / 2,
    side: 2 * (named("sites") - named("places")) + Number(Boolean(cost ?? profit)) - Number(Boolean(demand)),
  };
}

export async function guessRoles(files: InputFile[]): Promise<PageSource["files"]> {
  if (files.length > 3) {
    throw new InputError(`That is ${files.length} files. Give at most three: sites, places, and what joins them.`);
  }
  const glances = (await Promise.all(files.map(glanceAt))).sort((a, b) => b.graph - a.graph);
  const network = glances[0].graph >= 1 || files.length === 3 ? glances.shift() : undefined;
  const graph = network?.file;
  // Sites are usually the fewer.
  const [first, second] = glances.sort((a, b) => b.side - a.side || a.file.bytes.length - b.file.bytes.length);
  if (!first) return { graph };
  if (second) return { graph, sites: first.file, places: second.file };
  const together = { graph, vertices: first.file };
  // A fault in a table of a network's own places must be shown, not escaped by taking the table for something else.
  if (!graph || network?.isOneSet) return together;
  const sides = [
    { graph, sites: first.file },
    { graph, places: first.file },
  ];
  for (const candidate of [together, ...(first.side < 0 ? sides.toReversed() : sides)]) {
    const reads = await readSource({ files: candidate, options: {} }).then(Boolean, () => false);
    if (reads) return candidate;
  }
  return together;
}

/** Whose place one more file takes: that of the one with the most alike name, or else of the one that it looks like. */
export async function roleOfMended({
  files,
  file,
}: {
  files: PageSource["files"];
  file: InputFile;
}): Promise<FileRole> {
  const roles = FILE_ROLES.filter((role) => files[role]);
  const namesake = roles.find((role) => file.name.includes(files[role]?.name.replace(/\.\w+$/, "") ?? ""));
  if (namesake) return namesake;
  const { graph, side } = await glanceAt(file);
  const role = graph >= 1 ? "graph" : side > 0 ? "sites" : "places";
  return files[role] ? role : roles[0];
}
