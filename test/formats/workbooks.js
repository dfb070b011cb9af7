// Workbooks written by hand, with what no writing library would put in them.
import { strToU8, zipSync } from "fflate";

const zipOf = (parts, level) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level });

export function xlsxParts(rows, { after = "", book = "" } = {}) {
  return {
    "xl/workbook.xml": `<workbook><sheets><sheet name="S" r:id="a"/></sheets>${book}</workbook>`,
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/></Relationships>',
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]00000;@"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    "xl/s.xml": `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
  };
}

/** Style 1 pads to five digits, and style 2 is a date. */
export const xlsx = (rows, options = {}) => zipOf(xlsxParts(rows, options), options.level ?? 6);

/** A cell that starts with `<` is taken as it is. */
export function row(cells, attributes = "") {
  const cellOf = (cell) =>
    typeof cell === "number"
      ? `<c><v>${cell}</v></c>`
      : cell[0] === "<"
        ? cell
        : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<row ${attributes}>${cells.map(cellOf).join("")}</row>`;
}

export const ods = (rows) =>
  zipOf({
    "content.xml": `<office:document-content><office:spreadsheet><table:table table:name="S">${rows
      .map((cells) => `<table:table-row>${cells}</table:table-row>`)
      .join("")}</table:table></office:spreadsheet></office:document-content>`,
  });
