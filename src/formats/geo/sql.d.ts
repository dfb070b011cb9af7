// What is used of sql.js. This build of it carries its WebAssembly inside, so it needs no file beside it.
declare module "sql.js/dist/sql-wasm-inline.js" {
  export interface Database {
    exec(query: string): { values: unknown[][] }[];
    prepare(query: string): {
      getColumnNames(): string[];
      step(): boolean;
      get(parameters: null, config: { useBigInt: boolean }): unknown[];
    };
    close(): void;
  }
  export default function initSqlJs(): Promise<{ Database: new (bytes: Uint8Array) => Database }>;
}
