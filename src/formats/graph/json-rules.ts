import { InputError, quote } from "../../model/errors.js";
import type { Rules } from "../../model/problem.js";
import { isForeignKey } from "../../model/rules.js";
import type { Context } from "../base/context.js";
import { lostIn, nextNumber } from "../base/digits.js";
import type { JsonObject } from "../bytes/json-text.js";

const RULE_TYPES = {
  budget: "number",
  target: "number",
  size: "number",
  maxSize: "number",
  hops: "number",
  minimal: "boolean",
  cover: "string",
  within: "number or string",
  times: "number",
  total: "boolean",
  serve: "number or string",
  goal: "string",
} as const;

/** The budget and the other rules that a problem file holds, if any. */
export function readRules(root: JsonObject, file: string, context: Context): Rules | undefined {
  const rules: JsonObject = {};
  for (const [name, type] of Object.entries(RULE_TYPES)) {
    let value = root[name];
    if (value === undefined || value === null || isForeignKey(name, value)) continue;
    if (type === "number" && typeof value === "string" && /^\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value)) {
      value = safeLimit(name, value, file, context);
    }
    const isInRange = typeof value !== "number" || (value >= 0 && value < Infinity);
    if (!type.includes(typeof value) || !isInRange) {
      const wanted = type === "number" ? "number, 0 or more" : type;
      throw new InputError(`"${name}" must be a ${wanted}, not ${quote(root[name])}.`, { file });
    }
    rules[name] = value;
  }
  return Object.keys(rules).length > 0 ? rules : undefined;
}

/** A budget with too many digits is rounded down and a target up, so that what meets them meets what was written. */
function safeLimit(name: string, text: string, file: string, context: Context): number {
  const nearest = Number(text);
  const lost = lostIn(text, nearest);
  if (lost === 0 || nearest === Infinity) return nearest;
  const direction = name === "target" ? 1 : -1;
  const value = lost === direction ? nextNumber(nearest, direction) : nearest;
  context.warn(`the ${name} ${quote(text)} has more digits than can be held, and was rounded to ${value}.`, { file });
  return value;
}
