// The cells of an OpenDocument spreadsheet, as LibreOffice saves it.
import type { Context } from "../base/context.js";
import { MAX_SHEET_ROWS } from "../base/limits.js";
import { sourceOf } from "../bytes/source.js";
import { type Element, walkXml } from "../bytes/xml.js";
import { asShown, type Sheets } from "./sheet-cells.js";
import { type Cell, UNSAVED_FORMULA } from "./table.js";

const countOf = ({ attributes }: Element, what: string) => Number(attributes[`table:number-${what}`]) || 1;

export async function readSheets(parts: Record<string, Uint8Array>, sheets: Sheets, context: Context): Promise<void> {
  let [line, column] = [1, 0];
  let paragraphs: string[] = [];
  let merges: [number, number, number][] = [];
  const close = (element: Element) => {
    const { name, parent, attributes } = element;
    if (parent && (name === "span" || name === "a" || name === "s")) parent.text += name === "s" ? " " : element.text;
    else if (name === "p" && parent?.name === "table-cell") paragraphs.push(element.text);
    else if (parent && (name === "table-cell" || name === "covered-table-cell")) {
      const cell = name === "table-cell" ? cellOf(attributes, paragraphs.join("\n")) : undefined;
      const [height, width] = [countOf(parent, "rows-repeated"), countOf(element, "columns-repeated")];
      for (let i = 0; cell !== undefined && i < height * width; i++) {
        sheets.set(line + Math.floor(i / width), column + (i % width), cell);
      }
      if (countOf(element, "rows-spanned") > 1)
        merges.push([line, column, line + countOf(element, "rows-spanned") - 1]);
      [column, paragraphs] = [column + width, []];
    } else if (name === "table-row") {
      const end = line + countOf(element, "rows-repeated");
      if (/collapse|filter/.test(attributes["table:visibility"] ?? "")) {
        for (let hidden = Math.max(1, line); hidden < Math.min(end, MAX_SHEET_ROWS); hidden++) sheets.hide(hidden);
      }
      [line, column] = [Math.max(line, end), 0];
    } else if (name === "table" && parent?.name === "spreadsheet") {
      for (const merge of merges) sheets.merge(...merge);
      sheets.endSheet(attributes["table:name"] ?? "");
      [line, merges] = [1, []];
    }
  };
  await walkXml(sourceOf(sheets.file, parts["content.xml"]), "document-content", { open() {}, close }, context);
}

function cellOf(attributes: Element["attributes"], shown: string): Cell {
  const { "office:value-type": type, "office:value": value, "table:formula": formula } = attributes;
  if (type === "boolean") return attributes["office:boolean-value"] === "true";
  if (attributes["calcext:value-type"] === "error") return shown;
  if (value !== undefined) return /^0\d+$/.test(shown) && Number(shown) === Number(value) ? shown : asShown(value);
  if (formula !== undefined && type === undefined && shown === "" && !formula.includes('""')) return UNSAVED_FORMULA;
  return attributes["office:date-value"] ?? attributes["office:time-value"] ?? (shown || undefined);
}
