// Types only: the ids in an answer are of the type that the graph gave them.

import type { VertexId } from "../model/problem.js";
import type { GraphologyGraph } from "./graphology.js";
import type { Graph } from "./problem.js";

type IdOfNode<Node> = Node extends string | { id: string }
  ? string
  : Node extends number | { id: number }
    ? number
    : VertexId;

type IdOf<Given> = Given extends { nodes: readonly (infer Node)[] }
  ? IdOfNode<Node>
  : Given extends { sites: readonly (infer Site)[]; places: readonly (infer Place)[] }
    ? IdOfNode<Site | Place>
    : Given extends GraphologyGraph
      ? string
      : VertexId;

type WithIds<T, Id> = T extends readonly (infer Item)[]
  ? WithIds<Item, Id>[]
  : {
      [Key in keyof T]: Key extends "vertices" | "unserved" | "unservable"
        ? Id[]
        : Key extends "vertex"
          ? Id
          : Key extends "reason" | "points"
            ? WithIds<T[Key], Id>
            : T[Key];
    };

export interface Asking<Options, Answer> {
  <Given extends Graph>(
    graph: Given,
    options?: Options & { id?: undefined },
  ): Promise<[IdOf<Given>] extends [never] ? Answer : WithIds<Answer, IdOf<Given>>>;
  (graph: Graph, options?: Options): Promise<Answer>;
}
