import { InputError, quote } from "../../model/errors.js";
import type { Rules } from "../../model/spec/rules.js";
import { RULE_NAMES, RULES } from "../../model/spec/rules.js";
import type { Context } from "../base/context.js";
import { lostIn, nextNumber } from "../base/digits.js";
import type { JsonObject } from "../bytes/json-text.js";

/** The budget and the other rules that a problem file holds, if any. */
export function readRules(root: JsonObject, file: string, context: Context): Rules | undefined {
  const rules: JsonObject = {};
  for (const name of RULE_NAMES) {
    const { check, isForeign } = RULES[name];
    let value = root[name];
    if (value === undefined || value === null || isForeign?.(value)) continue;
    const isNumber = check.kind === "amount" || check.kind === "whole";
    if (isNumber && typeof value === "string" && /^\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value))
      value = safeLimit(name, value, file, context);
    if (!check.accepts(value))
      throw new InputError(`"${name}" must be ${check.wanted}, not ${quote(root[name])}.`, { file });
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
