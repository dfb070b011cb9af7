// An .xlsx file (ECMA-376), zipped as its rows are made. The libraries for it hold every cell and all the XML at once.
import { Zip, ZipDeflate } from "fflate";
import { InputError } from "../../model/errors.js";
import { grouped } from "../../words/text.js";
import { MAX_COLUMNS, MAX_SHEET_ROWS } from "../base/limits.js";
import { spelled, type Value, xmlText } from "./fields.js";
import { encoded, type Lines, type Pieces } from "./pieces.js";

export interface Sheet {
  name: string;
  header: readonly string[];
  rowCount: number;
  rowAt: (row: number) => readonly Value[];
  /** Its columns may be wide, and its numbers stand on the left: beside sentences they would be lost on the right. */
  isProse?: boolean;
}

/** Excel calls a workbook with a longer text damaged. */
const MAX_CELL_LETTERS = 32_767;
const WIDTH = { least: 10, most: 44, prose: 100, sampledRows: 200 };
/** Texts are kept in the table that all programs know, until it has this many letters. Later ones stand in their cells. */
const SHARED_LETTERS = 1 << 19;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** By their places in `cellXfs`. Format 49 is text, so a name that starts with `=` is no formula even once it is edited. */
const STYLE = { number: "", header: ' s="1"', text: ' s="2"', left: ' s="3"' };
const STYLES = [
  `<styleSheet ${MAIN}><fonts count="2">`,
  '<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>',
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>',
  '<cellXfs count="4"><xf numFmtId="0" fontId="0" xfId="0"/>',
  '<xf numFmtId="49" fontId="1" xfId="0" applyNumberFormat="1" applyFont="1"/>',
  '<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1"/>',
  '<xf numFmtId="0" fontId="0" xfId="0" applyAlignment="1"><alignment horizontal="left"/></xf></cellXfs>',
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
];

interface Part {
  path: string;
  type: string;
  xml: Lines;
}

export function workbookOf(sheets: readonly Sheet[]): Pieces {
  for (const sheet of sheets) checkSize(sheet);
  const texts = new Texts();
  const parts: Part[] = [
    ...sheets.map((sheet, i) => ({
      path: `worksheets/sheet${i + 1}.xml`,
      type: "worksheet",
      xml: sheetXml(sheet, texts),
    })),
    // After the sheets, which fill it.
    { path: "sharedStrings.xml", type: "sharedStrings", xml: texts.table() },
    { path: "styles.xml", type: "styles", xml: STYLES },
  ];
  const book = { path: "workbook.xml", type: "sheet.main", xml: bookXml(sheets) };
  return zipped([
    ["[Content_Types].xml", typesXml([book, ...parts])],
    ["_rels/.rels", relationsXml([{ path: "xl/workbook.xml", type: "officeDocument" }])],
    ["xl/_rels/workbook.xml.rels", relationsXml(parts)],
    ...[book, ...parts].map(({ path, xml }): [string, Lines] => [`xl/${path}`, xml]),
  ]);
}

function checkSize({ name, header, rowCount }: Sheet): void {
  if (rowCount < MAX_SHEET_ROWS && header.length <= MAX_COLUMNS) return;
  const [needed, most] = [
    `${grouped(rowCount + 1)} rows and ${grouped(header.length)} columns`,
    `${grouped(MAX_SHEET_ROWS)} and ${grouped(MAX_COLUMNS)}`,
  ];
  throw new InputError(`the sheet ${name} needs ${needed}, and a sheet has ${most}. Write CSV.`);
}

function* zipped(files: [path: string, xml: Lines][]): Pieces {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  for (const [path, xml] of files) {
    const file = new ZipDeflate(path, { level: 1 });
    zip.add(file);
    file.push(new TextEncoder().encode(DECLARATION));
    for (const piece of encoded(xml, "")) {
      file.push(piece);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}

function* typesXml(parts: readonly Part[]): Lines {
  const type = "application/vnd.openxmlformats";
  yield `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>`;
  yield `<Default Extension="rels" ContentType="${type}-package.relationships+xml"/>`;
  for (const part of parts) {
    yield `<Override PartName="/xl/${part.path}" ContentType="${type}-officedocument.spreadsheetml.${part.type}+xml"/>`;
  }
  yield "</Types>";
}

function* relationsXml(parts: readonly Omit<Part, "xml">[]): Lines {
  yield `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`;
  yield* parts.map(
    ({ path, type }, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  yield "</Relationships>";
}

function* bookXml(sheets: readonly Sheet[]): Lines {
  yield `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`;
  yield* sheets.map(({ name }, i) => `<sheet name="${xmlText(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  yield "</sheets></workbook>";
}

function* sheetXml(sheet: Sheet, texts: Texts): Lines {
  const { header, rowCount, rowAt, isProse } = sheet;
  const letters = header.map((_, column) => lettersOf(column));
  const numberStyle = isProse ? STYLE.left : STYLE.number;
  const rowXml = (line: string, values: readonly Value[], textStyle: string) => {
    let xml = `<row r="${line}">`;
    for (let column = 0; column < values.length; column++) {
      const value = spelled(values[column]);
      if (value === undefined) continue;
      const rest = Number.isFinite(value) ? `${numberStyle}><v>${value}</v>` : textStyle + texts.cell(String(value));
      xml += `<c r="${letters[column]}${line}"${rest}</c>`;
    }
    return `${xml}</row>`;
  };
  yield `<worksheet ${MAIN}><dimension ref="A1:${letters.at(-1)}${rowCount + 1}"/><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>';
  yield* widthsOf(sheet).map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  yield `</cols><sheetData>${rowXml("1", header, STYLE.header)}`;
  for (let row = 0; row < rowCount; row++) yield rowXml(String(row + 2), rowAt(row), STYLE.text);
  yield "</sheetData></worksheet>";
}

function lettersOf(column: number): string {
  return (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

function widthsOf({ header, rowCount, rowAt, isProse }: Sheet): number[] {
  const sample = Array.from({ length: Math.min(rowCount, WIDTH.sampledRows) }, (_, row) => rowAt(row));
  return header.map((name, column) => {
    const longest = Math.max(name.length, ...sample.map((row) => String(row[column] ?? "").length));
    return Math.max(WIDTH.least, Math.min(isProse ? WIDTH.prose : WIDTH.most, longest + 2));
  });
}

class Texts {
  private readonly shared = new Map<string, number>();
  private letters = 0;

  /** A cell's type and content. */
  cell(text: string): string {
    let index = this.shared.get(text);
    if (index === undefined) {
      if (this.letters > SHARED_LETTERS) return ` t="inlineStr"><is>${textXml(text)}</is>`;
      index = this.shared.size;
      this.shared.set(text, index);
      this.letters += text.length;
    }
    return ` t="s"><v>${index}</v>`;
  }

  *table(): Lines {
    yield `<sst ${MAIN} uniqueCount="${this.shared.size}">`;
    for (const text of this.shared.keys()) yield `<si>${textXml(text)}</si>`;
    yield "</sst>";
  }
}

/** A reader takes `_x0041_` for the letter A, unless its first character is itself written that way. */
function textXml(text: string): string {
  const literal = xmlText(text.slice(0, MAX_CELL_LETTERS)).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return /^\s|[\t\n\r]|\s$/.test(text) ? `<t xml:space="preserve">${literal}</t>` : `<t>${literal}</t>`;
}

export function sheetOf(name: string, header: string[], rows: readonly (readonly Value[])[]): Sheet {
  return { name, header, rowCount: rows.length, rowAt: (row) => rows[row] };
}
