import { InputError, quote } from "../../model/errors.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { checkVertexCount } from "../base/limits.js";
import { eachLine, type Source, textOf } from "../bytes/source.js";
import { type Draft, EdgeList, mixEdges } from "../draft/draft.js";
import { AttributeTable } from "../table/table.js";

const NUMBER = /^[-+]?[\d.]+(e[-+]?\d+)?$/i;
const EDGE_SECTIONS = ["edges", "arcs", "edgeslist", "arcslist", "matrix"];

/** A network, or a project whose first network is read, with its vectors as attributes. */
export async function read(source: Source, context: Context): Promise<Draft> {
  const network = new Network(source.file);
  await eachLine(await textOf(source, context), context, (text, line) => {
    const words = Array.from(text.matchAll(/"([^"]*)"|\S+/g), (word) => word[1] ?? word[0]);
    if (words.length > 0 && !words[0].startsWith("%")) network.readLine(words, line);
  });
  context.tookFirstGraph(network.count, source.file);
  return network.finish();
}

class Network {
  count = 0;
  private vertexCount = 0;
  /** In a two-mode network, how many vertices the first mode has. */
  private firstMode = 0;
  private section = "";
  private vectorName = "";
  /** How many values of a matrix or a vector have been read. */
  private filled = 0;
  private line = 0;
  private hasWeights = false;
  private readonly edges: EdgeList;
  private readonly arcs: EdgeList;
  private readonly attributes: AttributeTable;
  private readonly lines = new Map<number, number>();

  constructor(private readonly file: string) {
    this.edges = new EdgeList(file);
    this.arcs = new EdgeList(file);
    this.attributes = new AttributeTable(file);
  }

  readLine(words: string[], line: number): void {
    this.line = line;
    const { section } = this;
    if (words[0].startsWith("*")) this.openSection(words[0].slice(1).toLowerCase(), words.slice(1));
    else if (this.count > 1 || section === "skipped") return;
    else if (section === "vertices") this.readVertex(words);
    else if (section === "matrix") for (const word of words) this.readEntry(word);
    else if (section === "vector") for (const word of words) this.attributes.set(this.filled++, this.vectorName, word);
    else if (EDGE_SECTIONS.includes(section)) this.readEdges(words);
    else throw this.error(`expected "*Vertices", but found ${quote(words[0])}.`);
  }

  finish(): Draft {
    this.closeSection();
    const { vertexCount, lines } = this;
    const attributes = this.attributes.finish(vertexCount, (vertex) => lines.get(vertex));
    const edgeAttributes = this.hasWeights ? ["weight"] : [];
    return { ...mixEdges(this.edges, this.arcs), vertexCount, attributes, edgeAttributes };
  }

  private openSection(name: string, words: string[]): void {
    const isVertices = name === "vertices" || name === "nodes";
    // A vector or a partition has a *Vertices line of its own.
    if (isVertices && (this.section === "vector" || this.section === "skipped")) return;
    this.closeSection();
    this.section = isVertices ? "vertices" : name;
    if (isVertices) {
      if (this.count++ === 0) this.readSize(words);
    } else if (name === "vector" && this.count === 1) this.vectorName = words.join(" ").replace(/\.vec$/, "") || name;
    else if (/^(partition|vector|permutation|cluster|hierarchy|description)$/.test(name)) this.section = "skipped";
    else if (name !== "network" && (this.count === 0 || !EDGE_SECTIONS.includes(name))) {
      throw this.error(`expected "*Vertices", then "*Edges" or "*Arcs", but found ${quote(`*${name}`)}.`);
    }
  }

  private closeSection(): void {
    const { section, filled, vertexCount, firstMode } = this;
    const wanted = section === "matrix" ? (firstMode || vertexCount) * (vertexCount - firstMode) : vertexCount;
    if ((section === "matrix" || section === "vector") && this.count === 1 && filled !== wanted) {
      throw this.error(`the ${section} has ${counted(filled, "value")}, but needs ${wanted}.`);
    }
    this.filled = 0;
  }

  private readSize([all = "", first = "0"]: string[]): void {
    if (!/^\d+$/.test(all)) throw this.error(`expected the number of vertices, but found ${quote(all)}.`);
    this.vertexCount = Number(all);
    checkVertexCount(this.vertexCount, { file: this.file, line: this.line });
    this.firstMode = /^\d+$/.test(first) && Number(first) < this.vertexCount ? Number(first) : 0;
  }

  /** `NUMBER LABEL [X Y [Z]] [SHAPE] [NAME VALUE]...` */
  private readVertex([number, label, ...rest]: string[]): void {
    const vertex = this.vertex(number);
    if (this.lines.has(vertex)) throw this.error(`vertex ${number} is listed twice. Is "*Edges" missing above?`);
    this.lines.set(vertex, this.line);
    this.attributes.set(vertex, "label", label);
    let at = 0;
    for (; at < 3 && NUMBER.test(rest[at] ?? ""); at++) if (at < 2) this.attributes.set(vertex, "xy"[at], rest[at]);
    for (at += (rest.length - at) % 2; at < rest.length; at += 2) this.attributes.set(vertex, rest[at], rest[at + 1]);
  }

  private readEdges(words: string[]): void {
    const list = this.section.startsWith("arcs") ? this.arcs : this.edges;
    // A line may start with the number of its relation, as in "2: 1 5".
    const [source, ...rest] = words[0].endsWith(":") ? words.slice(1) : words;
    const isList = this.section.endsWith("list");
    this.hasWeights ||= !isList && Number(rest[1] ?? 1) !== 1;
    for (const target of isList ? rest : [rest[0]]) list.add(this.vertex(source), this.vertex(target));
  }

  private readEntry(word: string): void {
    if (!NUMBER.test(word)) throw this.error(`expected a number in the matrix, but found ${quote(word)}.`);
    const { firstMode } = this;
    const width = this.vertexCount - firstMode;
    const entry = this.filled++;
    if (Number(word) !== 0)
      (firstMode ? this.edges : this.arcs).add(Math.floor(entry / width), firstMode + (entry % width));
  }

  private vertex(word = ""): number {
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= this.vertexCount) return Number(word) - 1;
    throw this.error(`expected a vertex number from 1 to ${this.vertexCount}, but found ${quote(word)}.`);
  }

  private error(message: string): InputError {
    return new InputError(message, { file: this.file, line: this.line });
  }
}
