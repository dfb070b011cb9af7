import { idOf, type Problem } from "../model/problem.js";

/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN: Record<string, string> = {
  ł: "l",
  ø: "o",
  đ: "d",
  ð: "d",
  ı: "i",
  ħ: "h",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
};

/** Without case, accents, punctuation or blanks, so that "kings cross" is in "King's Cross St. Pancras". */
function folded(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower.replace(/[^a-z\d]/g, "");
  const bare = lower.normalize("NFKD").replace(/[^\p{L}\p{N}]/gu, "");
  return bare.replace(/[łøđðıħßæœþ]/g, (letter) => PLAIN[letter]);
}

const foldedColumns = new WeakMap<object, string[]>();

function foldedAll(column: readonly (string | number)[]): string[] {
  const all = foldedColumns.get(column) ?? column.map((name) => folded(String(name)));
  foldedColumns.set(column, all);
  return all;
}

/** The first vertices whose name or id holds the text: exact matches, then those that start with it. */
export function searchNames(problem: Problem, text: string, limit: number): number[] {
  const { labels, ids, vertexCount } = problem;
  const typed = text.trim();
  const wanted = folded(typed);
  if (typed === "") return [];
  const names = labels && foldedAll(labels);
  // Beside names, an id that is a number needs no folding.
  const codes = ids && (!names || typeof ids[0] === "string") ? foldedAll(ids) : undefined;
  const ranks: number[][] = [[], [], [], []];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const id = String(idOf(problem, vertex));
    const code = codes?.[vertex] ?? id;
    const name = names?.[vertex] ?? code;
    if (id === typed || labels?.[vertex] === typed) ranks[0].push(vertex);
    else if (wanted === "") continue;
    else if (name === wanted || code === wanted) ranks[1].push(vertex);
    else if (name.startsWith(wanted)) ranks[2].push(vertex);
    else if (name.includes(wanted) || code.includes(wanted)) ranks[3].push(vertex);
  }
  return ranks.flatMap((rank) => rank.slice(0, limit)).slice(0, limit);
}
