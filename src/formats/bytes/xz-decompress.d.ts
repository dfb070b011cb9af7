// The package is a UMD bundle: Node offers its exports only as the default, and some bundlers only by name.
declare module "xz-decompress" {
  export class XzReadableStream extends ReadableStream<Uint8Array> {
    constructor(packed: ReadableStream<Uint8Array>);
  }
  const bundle: { XzReadableStream: typeof XzReadableStream } | undefined;
  export default bundle;
}
