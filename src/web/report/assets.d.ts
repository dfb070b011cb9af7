/** The report's script and style sheet, which scripts/build-web.mjs makes from browser/report. */
declare module "#report-assets" {
  export const script: string;
  /** Base64 of the script's SHA-256, by which the report's content policy admits that script and no other. */
  export const scriptHash: string;
  export const style: string;
  export const licences: string;
}
