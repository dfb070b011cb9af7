// Numbers as people write them, in a cell or in a field of the page.

export type Mark = "." | ",";

export const CURRENCY =
  /(?:US|[ACR]|NZ|HK)?\p{Sc}|(?<![a-z])(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|kr\.?|zł|Kč|Ft|Fr\.)(?![a-z])/iu;

export const SPELLINGS: Record<Mark, RegExp> = {
  ".": /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:(?:[ ']\d{3})+|(?:,\d{2,3})*,\d{3}))(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:(?:[ ']\d{3})+|(?:\.\d{3})+))(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

export const MAX_LENGTH = 2000;

/** Without currency, and with one kind of blank, apostrophe and minus. */
export function bare(text: string): string {
  if (/^[\d.,]*$/.test(text) || text.length > MAX_LENGTH) return text;
  // The accounting format shows 0 as a dash beside the currency.
  if (CURRENCY.test(text) && /^[-–—]\?*$/.test(text.replace(CURRENCY, "").trim())) return "0";
  return text
    .replace(CURRENCY, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'|[.,][-–]$/g, "")
    .replace(/’/g, "'")
    .replace(/^[-−–] ?|^\( ?(?=.*\)$)/, "-")
    .replace(/^(-.*)\)$/, "$1");
}

/** The number in JavaScript's spelling, if the text is a number with this decimal mark. */
export function plainSpelling(text: string, mark: Mark): string | undefined {
  if (text.length > MAX_LENGTH || !SPELLINGS[mark].test(text)) return undefined;
  return mark === "." ? text.replace(/[ ',]/g, "") : text.replace(/[ '.]/g, "").replace(",", ".");
}
