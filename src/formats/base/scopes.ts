// `--for FILE:FLAG=VALUE`: choices for one file alone, which is named by its name or by what it is given as.

import { InputError, quote } from "../../model/errors.js";
import { READ_TEXTS } from "../../model/spec/reading.js";
import type { ReadOptions } from "./types.js";

export interface Choice {
  scope: string;
  name: string;
  value: string;
}

export function choicesIn(text: string | undefined): Choice[] {
  if (!text) return [];
  return String(text)
    .split(/;(?=[^;]+:[a-zA-Z-]+=)/)
    .map((item) => {
      const [, scope, flag = "", value] = /^(.+?):([a-zA-Z-]+)=(.*)$/s.exec(item) ?? [];
      const name = flag.replace(/-+(.)/g, (_, letter, at) => (at > 0 ? letter.toUpperCase() : letter));
      if (READ_TEXTS.some((known) => known === name && name !== "for")) return { scope, name, value };
      throw new InputError(
        `--for is ${quote(item)}. Give a file, a flag of reading and its value, as in places:id=code.`,
      );
    });
}

export function textOfChoices(choices: readonly Choice[]): string | undefined {
  return choices.map(({ scope, name, value }) => `${scope}:${name}=${value}`).join(";") || undefined;
}

export function isAbout({ scope }: Choice, purpose: string, file: string): boolean {
  const [wanted, own] = [scope, file].map((name) => name.replace(/.*[\\/]/s, ""));
  return scope === purpose || scope === file || ((wanted === scope || own === file) && wanted === own);
}

/** A choice by the file's name goes before one for all of its kind. */
export function optionsOfFile(purpose: string, file: string, options: ReadOptions): ReadOptions {
  const own = choicesIn(options.for).filter((choice) => isAbout(choice, purpose, file));
  own.sort((a, b) => Number(b.scope === purpose) - Number(a.scope === purpose));
  return Object.fromEntries(own.map(({ name, value }) => [name, value]));
}
