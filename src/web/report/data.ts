// The data that a report carries in its own file, for the script beside it.

import type { Problem } from "../../model/problem.js";
import type { Result, Solution } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import { questionInWords } from "../../words/question.js";
import type { Curve } from "../curve.js";
import type { Backdrop } from "../geo/backdrop.js";
import type { Words } from "../words.js";

export interface ReportData {
  /** The project's name. Without one, the question is the title. */
  title?: string;
  /** The user's own. */
  remarks?: string;
  /** The name under which the plan is kept. */
  scenario?: string;
  /** Of the making, such as 2026-03-31. */
  date: string;
  /** Whether the long lists follow the first page. */
  hasAppendix: boolean;
  /** With one set of vertices, those from here on were added as sites. */
  ownCount?: number;
  /** The names of the files that were read. */
  files: string[];
  /** With its rules, and with what it takes to tell who serves whom. */
  problem: Problem;
  backdrop: Backdrop;
  words: Words;
  question: Question;
  /** One result; or for a frontier that of each point, among which the reader chooses. */
  results: Result[];
  isFrontier?: boolean;
  curve?: Curve;
  /** The answer again, with its runners-up and replacements. */
  tested?: Solution;
  /** More assumptions: where the data is from, what was changed, and the readers' warnings. */
  notes: string[];
}

/** The title and the line under it, for the problem that is on show. */
export function headingsOf({ title, scenario, date, question, words }: ReportData, problem: Problem): [string, string] {
  const sentence = questionInWords(problem, question, words.demand[1]);
  const day = new Date(date).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return [
    title ?? sentence,
    [title !== undefined && sentence, scenario && `Scenario: ${scenario}`, day].filter(Boolean).join(" · "),
  ];
}

export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

const COLUMN_TYPES = { Int32Array, Uint8Array, Float32Array, Float64Array };

const ITEMS_AT_ONCE = 1 << 13;

/** JSON that is safe inside a script element, in parts that are each short. */
export function* packReport(data: ReportData): Generator<string> {
  for (const part of jsonOf(data)) yield part.replaceAll("<", "\\u003c");
}

function* jsonOf(value: unknown): Generator<string> {
  if (typeof value !== "object" || value === null) yield JSON.stringify(value) ?? "null";
  else if (ArrayBuffer.isView(value)) {
    yield `{"column":"${value.constructor.name}","values":`;
    yield* listOf(value as Float64Array);
    yield "}";
  } else if (Array.isArray(value)) yield* listOf(value);
  else {
    yield "{";
    for (const [i, [name, field]] of Object.entries(value)
      .filter(([, each]) => each !== undefined)
      .entries()) {
      yield `${i > 0 ? "," : ""}${JSON.stringify(name)}:`;
      yield* jsonOf(field);
    }
    yield "}";
  }
}

/** The items hold no columns. */
function* listOf(items: readonly unknown[] | Float64Array | Float32Array): Generator<string> {
  // Seven digits are all that a single holds, in a third of the bytes.
  const short = (item: unknown) => (items instanceof Float32Array ? Number(Number(item).toPrecision(7)) : item);
  yield "[";
  for (let start = 0; start < items.length; start += ITEMS_AT_ONCE) {
    const some = Array.from<unknown, unknown>(items.slice(start, start + ITEMS_AT_ONCE), short);
    yield (start > 0 ? "," : "") + JSON.stringify(some).slice(1, -1);
  }
  yield "]";
}

export function unpackReport(json: string): ReportData {
  return JSON.parse(json, (_, value) =>
    value?.column
      ? new COLUMN_TYPES[value.column as keyof typeof COLUMN_TYPES](value.values.map((each: unknown) => each ?? NaN))
      : value,
  );
}
