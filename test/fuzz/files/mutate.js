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
const TOKEN = /"[^"\n]*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\}/g;

/** Each gives a stretch `[start, end]`, and what takes its place. */
const EDITS = [
  (_, at, { int, pick }) => [at, at + int(0, 3), pick(MARKS)],
  (_, at, { int }) => [at, at + int(1, 12), ""],
  (_, at, { int }) => [at, at + 1, String.fromCharCode(int(0, 255))],
  (_, at, { pick }, bytes = pick(BYTES)) => [at, at + bytes.length, bytes],
  (text, at, { chance }) => [at, chance(0.3) ? text.length : at + 1, ""],
  (text, _, random) => [...someMatch(text, /[^\n]*\n|<[^<>]*>/g, random), ""],
  (text, _, random, [start, end] = someMatch(text, /[^\n]*\n|<[^<>]*>/g, random)) => [end, end, text.slice(start, end)],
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
  // A database is mostly empty pages, so aim beside a byte that is in use.
  const at = someMatch(text, /[^\0]{1,8}/g, random)[0] + random.int(0, 8);
  const [start, end, piece] = random.pick(EDITS)(text, at, random);
  const kept =
    text.includes("\0\0\0") && end < text.length ? piece.padEnd(end - start, "\0").slice(0, end - start) : piece;
  return text.slice(0, start) + kept + text.slice(end);
}

/** The text with ever smaller stretches left out. */
export function* shorter(text) {
  for (let size = text.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < text.length; at += size) yield text.slice(0, at) + text.slice(at + size);
  }
}
