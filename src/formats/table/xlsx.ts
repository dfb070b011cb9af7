// Excel's cells, with what changes their meaning: errors, formulas, number formats, merged cells and hidden rows.
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { sourceOf } from "../bytes/source.js";
import { type Element, walkXml } from "../bytes/xml.js";
import { asShown, type Sheets } from "./sheet-cells.js";
import { type Cell, UNSAVED_FORMULA } from "./table.js";

/** Calls `close` for each element of a part, and says whether there is such a part. */
type Walk = (path: string | undefined, root: string, close: Visit, open?: Visit) => Promise<boolean>;
type Visit = (element: Element) => void;
type Show = (value: number) => Cell;

const isTrue = (text?: string) => text === "1" || text === "true";
const DAY_MS = 86_400_000;

export async function readSheets(parts: Record<string, Uint8Array>, sheets: Sheets, context: Context): Promise<void> {
  const { file } = sheets;
  const damaged = () => new InputError("is a damaged .xlsx workbook. Save it again as .xlsx or as CSV.", { file });
  const walk: Walk = async (path, root, close, open = () => {}) => {
    if (path === undefined || !Object.hasOwn(parts, path)) return false;
    await walkXml(sourceOf(`${file} (${path})`, parts[path]), root, { open, close }, context);
    return true;
  };
  const paths = new Map<string | undefined, string>();
  await walk("xl/_rels/workbook.xml.rels", "Relationships", ({ attributes: { Id, Type = "", Target = "" } }) => {
    const path = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
    paths.set(Id, Type.endsWith("/worksheet") ? path : "").set(Type.split("/").at(-1), path);
  });
  const listed: { name: string; path?: string }[] = [];
  let epoch = Date.UTC(1899, 11, 30);
  let awaitsCalculation = false;
  await walk("xl/workbook.xml", "workbook", ({ name, attributes }) => {
    if (isTrue(attributes.date1904)) epoch = Date.UTC(1904, 0, 1);
    awaitsCalculation ||= isTrue(attributes.fullCalcOnLoad);
    if (name !== "sheet") return;
    const id = Object.keys(attributes).find((key) => key.endsWith(":id")) ?? "";
    listed.push({ name: attributes.name ?? "", path: paths.get(attributes[id]) });
  });
  if (new Set(listed.map(({ path }, i) => path || i)).size < listed.length) throw damaged();
  const strings = await readStrings(walk, paths.get("sharedStrings") ?? "xl/sharedStrings.xml");
  const styles = await readStyles(walk, paths.get("styles") ?? "xl/styles.xml", epoch);

  for (const { name: sheet, path } of listed.filter(({ path }) => path !== "")) {
    let [line, column, text, hasFormula, hasResults] = [0, -1, "", false, false];
    const zeros: [number, number][] = [];
    const open: Visit = ({ name, attributes: { r, hidden, ht } }) => {
      if (name === "c") [column, text, hasFormula] = [r ? columnOf(r) : column + 1, "", false];
      else if (name === "row") [line, column] = [r ? Number(r) : line + 1, -1];
      if (name === "row" && (isTrue(hidden) || Number(ht) === 0)) sheets.hide(line);
    };
    const cellOf = ({ t: type = "n", s: style }: Element["attributes"]): Cell => {
      if (text === "") return hasFormula && type !== "str" ? UNSAVED_FORMULA : undefined;
      if (type === "s" && strings[Number(text)] === undefined) throw damaged();
      if (type === "s") return strings[Number(text)];
      if (type !== "n") return type === "b" ? isTrue(text) : unescaped(text);
      const value = asShown(text);
      return typeof value === "number" ? (styles[Number(style ?? 0)]?.(value) ?? value) : value;
    };
    const close: Visit = (element) => {
      const { name, attributes } = element;
      if (name === "v" || isRun(element)) text += element.text;
      else if (name === "f") hasFormula = true;
      else if (name === "c") {
        if (hasFormula && text === "0") zeros.push([line, column]);
        else hasResults ||= hasFormula;
        sheets.set(line, column, cellOf(attributes));
      } else if (name === "mergeCell") {
        const [first, last = first] = (attributes.ref ?? "").split(":");
        sheets.merge(lineOf(first), columnOf(first), lineOf(last));
      }
    };
    if (!(await walk(path, "worksheet", close, open))) throw damaged();
    // XlsxWriter calculates nothing: it saves 0 for every formula, and asks Excel to calculate on opening.
    if (awaitsCalculation && !hasResults) for (const zero of zeros) sheets.set(...zero, UNSAVED_FORMULA);
    sheets.endSheet(sheet);
  }
}

const lineOf = (reference: string) => Number(reference.replace(/^\D*/, ""));

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** A piece of a text, other than its pronunciation. */
function isRun({ name, parent }: Element): boolean {
  return name === "t" && parent?.name !== "rPh";
}

/** Excel writes what XML cannot hold as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

async function readStrings(walk: Walk, path: string): Promise<string[]> {
  const strings: string[] = [];
  let text = "";
  await walk(path, "sst", (element) => {
    if (isRun(element)) text += element.text;
    if (element.name !== "si") return;
    strings.push(unescaped(text));
    text = "";
  });
  return strings;
}

/** For each style, how it shows a number, where that is as something else: a date, or an id with leading zeros. */
async function readStyles(walk: Walk, path: string, epoch: number): Promise<(Show | undefined)[]> {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  await walk(path, "styleSheet", ({ name, parent, attributes: { numFmtId, formatCode = "" } }) => {
    if (name === "numFmt" && parent?.name === "numFmts") codes.set(Number(numFmtId), formatCode.slice(0, 255));
    if (name === "xf" && parent?.name === "cellXfs") formats.push(Number(numFmtId));
  });
  const asDate: Show = (days) => {
    const date = new Date(epoch + Math.round(days * DAY_MS));
    return Number.isNaN(date.getTime()) ? "a date" : date.toISOString().replace("T00:00:00.000Z", "");
  };
  return formats.map((id) => {
    const code = codes.get(id);
    if (code === undefined)
      return [20, 21, 45, 46, 47].includes(id) ? asDuration : id >= 14 && id <= 22 ? asDate : undefined;
    const mask = code.split(";")[0].replace(/[\\"]|\[[^\]]*\]/g, "");
    if (/^0[0-]*0$/.test(mask)) return (value: number) => padded(value, mask);
    const letters = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "");
    if (/\[(h+|m+|s+)\]/i.test(code) || /^[hms:.0 ]*[hs][hms:.0 ]*$/i.test(letters)) return asDuration;
    return /[dmyhs]/i.test(letters) && !/[#?]|^0/.test(letters) ? asDate : undefined;
  });
}

/** A sheet keeps a time as a part of a day. */
function asDuration(days: number): Cell {
  const seconds = Math.round(days * DAY_MS) / 1000;
  const two = (value: number) => `${value < 10 ? 0 : ""}${Number(value.toFixed(3))}`;
  return days < 0 ? days : `${Math.floor(seconds / 3600)}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
}

function padded(value: number, mask: string): Cell {
  const digits = [...String(value).padStart(mask.replaceAll("-", "").length, "0")];
  if (!Number.isSafeInteger(value) || value < 0 || digits.length > mask.replaceAll("-", "").length) return value;
  return mask.replace(/0/g, () => digits.shift() ?? "");
}
