import { BATCH, type Context } from "../base/context.js";
import { checkEdgeCount, checkNesting } from "../base/limits.js";
import { type Source, textOf } from "../bytes/source.js";
import { GraphBuilder } from "../draft/builder.js";
import type { Draft } from "../draft/draft.js";
import { Lexer } from "./lexer.js";

const GAP = /\s+|\/\/.*|#.*|\/\*[\s\S]*?(\*\/|$(?![\s\S]))/y;
const NAME = /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*|-?(\.\d+|\d+\.?\d*)(?![\w.])/y;
const OPENING = /(strict\s+)?(di)?graph(?![\w\x80-\uffff])/iy;
const KEYWORD = /(node|edge|graph|subgraph)(?![\w\x80-\uffff])/iy;
const ARROW = /--|->/y;

/** A graph or subgraph that is open. */
interface Scope {
  defaults: Map<string, string>;
  members: Set<string>;
  /** The vertices before the arrow that leads to this subgraph. */
  tails?: readonly string[];
}

/** Graphviz's language. A subgraph at the end of an edge stands for all its vertices. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const { file } = source;
  const lexer = new Lexer(file, await textOf(source, context), GAP);
  const graphs: Draft[] = [];
  let count = 0;
  for (; !lexer.atEnd(); count++) {
    const parser = new GraphParser(lexer, new GraphBuilder(file), context);
    await context.repeat(() => parser.step());
    if (count === 0) graphs.push(parser.finish());
    lexer.take(";");
  }
  context.tookFirstGraph(count, file);
  return graphs[0];
}

class GraphParser {
  private readonly directed: boolean;
  private readonly scopes: Scope[] = [];
  private readonly subgraphs = new Map<string, Set<string>>();
  private edgeCount = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly builder: GraphBuilder,
    private readonly context: Context,
  ) {
    const opening = lexer.take(OPENING);
    if (!opening) throw lexer.expected('"graph" or "digraph"');
    this.directed = /digraph/i.test(opening);
    if (lexer.peek() !== "{") this.name();
    if (!lexer.take("{")) throw lexer.expected('"{"');
    this.scopes.push({ defaults: new Map(), members: new Set() });
  }

  finish(): Draft {
    return this.builder.finish(this.directed);
  }

  /** Reads one statement, or up to the brace of a subgraph in it. False once the graph is closed. */
  step(): boolean {
    const { lexer } = this;
    if (lexer.take(";")) return true;
    if (lexer.take("}")) return this.closeScope();
    const keyword = lexer.take(KEYWORD)?.toLowerCase();
    if (keyword === "subgraph" || (!keyword && lexer.peek() === "{")) this.openScope();
    else if (keyword) {
      for (const [name, value] of this.attributes()) {
        if (keyword === "node") this.scope.defaults.set(name, value);
      }
    } else {
      const first = this.name();
      if (lexer.take("=")) this.name();
      else this.continueFrom(this.vertices(first), false);
    }
    return true;
  }

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  private openScope(tails?: readonly string[]): void {
    const { lexer, subgraphs } = this;
    const name = lexer.peek() === "{" ? undefined : this.name();
    if (!lexer.take("{")) throw lexer.expected('"{"');
    const members = (name === undefined ? undefined : subgraphs.get(name)) ?? new Set<string>();
    if (name !== undefined) subgraphs.set(name, members);
    checkNesting(this.scopes.push({ defaults: new Map(this.scope.defaults), members, tails }), lexer.place);
  }

  private closeScope(): boolean {
    const { members, tails } = this.scope;
    this.scopes.pop();
    if (this.scopes.length === 0) return false;
    const heads = [...members];
    if (this.scopes.length > 1) for (const vertex of heads) this.scope.members.add(vertex);
    if (tails) this.join(tails, heads);
    this.continueFrom(heads, true);
    return true;
  }

  /** The rest of a statement: any further arrows, then the attributes. */
  private continueFrom(first: readonly string[], afterSubgraph: boolean): void {
    const { lexer, builder } = this;
    let tails = first;
    let isEdge = afterSubgraph;
    for (let arrow = lexer.take(ARROW); arrow; arrow = lexer.take(ARROW)) {
      if ((arrow === "->") !== this.directed) throw lexer.error('a graph joins with "--", and a digraph with "->".');
      isEdge = true;
      if (lexer.peek() === "{" || lexer.take(/subgraph\b/iy)) {
        this.openScope(tails);
        return;
      }
      const heads = this.vertices(this.name());
      this.join(tails, heads);
      tails = heads;
    }
    for (const [name, value] of this.attributes()) {
      if (isEdge) builder.edgeAttributes.add(name);
      else for (const vertex of first) this.describe(builder.rowOf(vertex), name, value);
    }
  }

  private join(tails: readonly string[], heads: readonly string[]): void {
    this.edgeCount += tails.length * heads.length;
    checkEdgeCount(this.edgeCount, this.lexer.place);
    // Two short lists can make millions of edges in one step, of 8 bytes in arrays that double.
    if (tails.length * heads.length > BATCH) this.context.reserve(16 * tails.length * heads.length);
    for (const tail of tails)
      for (const head of heads) this.builder.addEdge(tail, head, this.directed, this.lexer.line);
  }

  /** `a:port, b`. A vertex takes the defaults that hold where it first appears. */
  private vertices(first: string): string[] {
    const { lexer, builder, scope } = this;
    const names = [first];
    for (const name of names) {
      if (builder.rowOf(name) < 0) {
        const row = builder.declare(name, lexer.line);
        for (const [attribute, value] of scope.defaults) this.describe(row, attribute, value);
      }
      if (this.scopes.length > 1) scope.members.add(name);
      while (lexer.take(":")) this.name();
      if (lexer.take(",")) names.push(this.name());
    }
    return names;
  }

  private describe(row: number, name: string, value: string): void {
    const { attributes } = this.builder;
    const position = name === "pos" ? /^([-\d.e+]+),([-\d.e+]+)/.exec(value) : null;
    if (position) {
      attributes.set(row, "x", position[1]);
      attributes.set(row, "y", position[2]);
    } else if (value !== "\\N") attributes.set(row, name, value);
  }

  private attributes(): [string, string][] {
    const { lexer } = this;
    const pairs: [string, string][] = [];
    while (lexer.take("[")) {
      while (!lexer.take("]")) {
        pairs.push([this.name(), lexer.take("=") ? this.name() : "true"]);
        lexer.take(/[,;]/y);
      }
    }
    return pairs;
  }

  private name(): string {
    const { lexer } = this;
    if (lexer.peek() === "<") return lexer.takeEnclosed(closingBracket);
    if (lexer.peek() !== '"') {
      const name = lexer.take(NAME);
      if (name === undefined) throw lexer.expected("a name");
      return name;
    }
    let text = "";
    do {
      if (lexer.peek() !== '"') throw lexer.expected("text in quotes");
      text += lexer
        .takeEnclosed(closingQuote)
        .replace(/\\(\r?\n|["\\])/g, (escaped, what) => UNESCAPED[what] ?? escaped);
    } while (lexer.take("+"));
    return text;
  }
}

const UNESCAPED: Record<string, string> = { '"': '"', "\n": "", "\r\n": "" };

function closingQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at;
    if (text[at] === "\\") at++;
  }
  return -1;
}

function closingBracket(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return at;
  }
  return -1;
}
