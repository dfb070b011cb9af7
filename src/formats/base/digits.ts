/** The significant digits of a plain decimal, and the power of ten just above them. */
function digitsOf(text: string): { digits: string; power: number } {
  const [mantissa, exponent = "0"] = text.replace(/^[-+]/, "").split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { digits: "", power: -Infinity };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return { digits: all.slice(first, end), power: whole.length - first + Number(exponent) };
}

/**
 * A number stands for the shortest decimal that prints it. This compares the size of the written decimal with that:
 * 0 where nothing was lost, 1 where the number is too small, -1 where it is too large.
 */
export function lostIn(text: string, value: number): number {
  if (text.length <= 15 && !/e/i.test(text)) return 0;
  if (!Number.isFinite(value)) return -1;
  const written = digitsOf(text);
  const held = digitsOf(String(value));
  if (written.power !== held.power) return written.power > held.power ? 1 : -1;
  if (written.digits === held.digits) return 0;
  return written.digits > held.digits ? 1 : -1;
}

/** The next number above (1) or below (-1) one that is not negative. */
export function nextNumber(value: number, direction: 1 | -1): number {
  const number = Float64Array.of(value);
  new BigInt64Array(number.buffer)[0] += BigInt(direction);
  return number[0];
}
