// Small changes to a file's content, such as a slip, a bad copy or another program would make.

const MARKS = [..."\n\r \t-+\"',;:.=[]{}()<>/*#%&\\\0\xff", "\r\n", "\xc3\xbc", "\xef\xbb\xbf"];
const NUMBERS = "0 1 -1 -0 2.5 007 1e999 1e-999 NaN inf 180 -91 4294967296 9007199254740993 1,234 0x10".split(" ");
const WORDS = 'null true [] {} "" [[]] __proto__ constructor id cost lat from EMPTY #REF! =1+1 Total'.split(" ");
/** Counts and offsets at their limits, in both byte orders, and doubles that are no coordinates. */
const BYTES = [
  "\0\0\0\0",
  "\xff\xff\xff\xff",
  "\x7f\xff\xff\xff",
  "\xff\xff\xff\x7f",
  "\0\0\0\0\0\0\xf8\x7f",
  "\xff\xff\xff\xff\xff\xff\xef\x7f",
];
const LINE_OR_TAG = /<[^<>]*>|[^\n<]+\n?/g;
const TOKEN = /"[^"\n]*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\}/g;

/** Each gives a stretch `[start, end]`, and what takes its place. */
const EDITS = [
  (_, at, { int, pick }) => [at, at + int(0, 3), pick(MARKS)],
  (_, at, { int }) => [at, at + int(1, 12), ""],
  (_, at, { int }) => [at, at + 1, String.fromCharCode(int(0, 255))],
  (text, at, { chance }) => [at, chance(0.3) ? text.length : at + 1, ""],
  (text, _, random) => [...someMatch(text, LINE_OR_TAG, random), ""],
  (text, _, random, [start, end] = someMatch(text, LINE_OR_TAG, random)) => [end, end, text.slice(start, end)],
  (text, _, random) => [...someMatch(text, /-?\d[\d.]*/g, random), random.pick(NUMBERS)],
  (text, _, random) => [...someMatch(text, TOKEN, random), random.pick([...NUMBERS, ...WORDS])],
  (text, _, random) => [...someMatch(text, TOKEN, random), text.slice(...someMatch(text, TOKEN, random))],
  (text, _, random) => [...someMatch(text, /\w+/g, random), random.pick(WORDS)],
];

function someMatch(text, pattern, { pick }) {
  const match = pick([...text.matchAll(pattern)]);
  return match ? [match.index, match.index + match[0].length] : [0, 0];
}

export function mutated(text, random) {
  if (text.includes("\0\0\0")) return overwritten(text, random);
  const [start, end, piece] = random.pick(EDITS)(text, random.int(0, text.length), random);
  return text.slice(0, start) + piece + text.slice(end);
}

/** A binary file keeps its length or loses its end, since any shift breaks all of it. */
function overwritten(text, random) {
  // A database is mostly empty pages, so aim at what is in use, and often at a GeoPackage's geometries.
  const [start] = someMatch(text, text.includes("GP\0") && random.chance(0.6) ? /GP\0/g : /[^\0]{1,40}/g, random);
  const at = Math.min(start + random.int(0, random.pick([8, 80])), text.length);
  if (random.chance(0.03)) return text.slice(0, at);
  const piece = random.chance(0.4) ? random.pick(BYTES) : String.fromCharCode(random.int(0, random.pick([16, 255])));
  return text.slice(0, at) + piece + text.slice(at + piece.length);
}

/** The text with ever smaller stretches left out. */
export function* shorter(text) {
  for (let size = text.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < text.length; at += size) yield text.slice(0, at) + text.slice(at + size);
  }
}
