import { joined } from "../bytes/raw.js";

const PIECE = 1 << 16;

/** Collects text as UTF-8 in pieces, since the whole may be longer than a string can be. */
export class TextSink {
  private readonly encoder = new TextEncoder();
  private readonly pieces: Uint8Array[] = [];
  private text = "";

  line(text: string): void {
    this.text += `${text}\n`;
    if (this.text.length >= PIECE) this.flush();
  }

  /** The items of a JSON list, one a line. */
  items(count: number, itemAt: (index: number) => unknown): void {
    for (let i = 0; i < count; i++) this.line(`    ${JSON.stringify(itemAt(i))}${i + 1 < count ? "," : ""}`);
  }

  /** Opens a JSON object with these fields, one a line, and leaves it open for more. */
  fields(fields: object): void {
    this.line("{");
    for (const [name, value] of Object.entries(fields)) {
      if (value !== undefined) this.line(`  ${JSON.stringify(name)}: ${JSON.stringify(value)},`);
    }
  }

  bytes(): Uint8Array {
    this.flush();
    return joined(this.pieces);
  }

  private flush(): void {
    this.pieces.push(this.encoder.encode(this.text));
    this.text = "";
  }
}

/** An id for a comment: short, in ASCII, and on one line. */
export function commentOn(id: string | number): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = JSON.stringify(id).replace(/[^ -~]/g, escaped);
  return text.length > 200 ? `${text.slice(0, 197)}...` : text;
}
