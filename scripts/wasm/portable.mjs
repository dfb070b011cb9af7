// Turns the solver's hot TypeScript into AssemblyScript, so that one source serves as both. It takes the declarations
// that the entries reach, and rewrites the few forms that AssemblyScript lacks. See docs/contributing.md.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { ARRAYS, IN_PRELUDE, PRELUDE } from "./prelude.mjs";

const RENAMED = {
  "Math.min": "min",
  "Math.max": "max",
  "Math.abs": "abs",
  "Math.sqrt": "sqrt<f64>",
  "Math.floor": "floor<f64>",
  "Math.ceil": "ceil<f64>",
  "Math.clz32": "clz<i32>",
  "Math.imul": "imul",
  "Number.EPSILON": "f64.EPSILON",
  "Number.MAX_SAFE_INTEGER": "f64.MAX_SAFE_INTEGER",
};

/** Each entry is a `name` as its `file` knows it. Gives the text, and the syntax tree of each declaration in it. */
export function toAssemblyScript(entries) {
  const nodes = new Map();
  const taken = new Map(IN_PRELUDE.map((name) => [name, undefined]));
  const output = [PRELUDE];
  const take = (file, name) => {
    const { declarations, imports, source } = moduleAt(file);
    if (imports.has(name)) return take(imports.get(name), name);
    if (!declarations.has(name)) return;
    if (taken.has(name)) {
      if ((taken.get(name) ?? file) !== file) throw new Error(`${name} is declared in ${taken.get(name)} and ${file}.`);
      return;
    }
    taken.set(name, file);
    const node = declarations.get(name);
    const mentioned = new Set();
    const text = print(node, source, mentioned);
    for (const other of mentioned) take(file, other);
    nodes.set(name, node);
    output.push(text);
  };
  for (const { file, name } of entries) take(file, name);
  return { text: output.join("\n\n"), declarations: nodes };
}

const modules = new Map();

function moduleAt(file) {
  if (modules.has(file)) return modules.get(file);
  const source = readFileSync(file, "utf8");
  const module = { source, declarations: new Map(), imports: new Map() };
  for (const statement of parseAst(source, { lang: "ts", preserveParens: true }, file).body) {
    if (statement.source) {
      const from = resolve(dirname(file), statement.source.value.replace(/\.js$/, ".ts"));
      for (const { local } of statement.specifiers) module.imports.set(local.name, from);
    } else {
      const node = statement.declaration ?? statement;
      const name = (node.id ?? node.declarations?.[0].id)?.name;
      module.declarations.set(name, node);
    }
  }
  modules.set(file, module);
  return module;
}

/** A node's source with its children rewritten. Adds the names that it uses to `mentioned`. */
function print(root, source, mentioned) {
  const sourceOf = (node) => source.slice(node.start, node.end);
  const visit = (node) => rewrite(node) ?? copy(node);
  const copy = (node, from = node.start) => {
    let text = "";
    let at = from;
    for (const child of childrenOf(node)) {
      if (child.start < at) continue;
      const isLabel = !node.computed && (child === node.key || child === node.property);
      text += source.slice(at, child.start) + (isLabel ? sourceOf(child) : visit(child));
      at = child.end;
    }
    return text + source.slice(at, node.end);
  };
  const unpack = (pattern, from, kind = "const") =>
    pattern.properties.map(({ key, value }) => `${kind} ${value.name} = ${from}.${key.name};`).join(" ");

  function rewrite(node) {
    switch (node.type) {
      case "Identifier":
        mentioned.add(node.name);
        return node.name === "undefined" ? "null" : ARRAYS[node.name];
      case "TSNumberKeyword":
        return "i32";
      case "TSUndefinedKeyword":
        return "null";
      case "Literal":
        return /^0x[89a-f]\w{7}$/.test(node.raw) ? `(${node.value | 0})` : undefined;
      case "MemberExpression":
        return RENAMED[sourceOf(node)];
      case "Property":
        return `${node.key.name}: ${visit(node.value)}`;
      case "VariableDeclaration": {
        const [{ id, init }] = node.declarations;
        return id.type === "ObjectPattern" ? unpack(id, visit(init), node.kind) : undefined;
      }
      case "ObjectPattern":
        return `unpacked${node.start}${visit(node.typeAnnotation)}`;
      case "FunctionDeclaration":
      case "FunctionExpression": {
        const patterns = node.params.filter(({ type }) => type === "ObjectPattern");
        const opening = patterns.map((pattern) => unpack(pattern, `unpacked${pattern.start}`)).join(" ");
        const body = visit(node.body);
        const whole = copy(node);
        return `${whole.slice(0, -body.length)}{ ${opening}${body.slice(1)}`;
      }
      case "ClassDeclaration":
        return `class ${node.id.name} ${visit(node.body)}`;
      case "PropertyDefinition":
        return node.typeAnnotation
          ? undefined
          : `${node.key.name}: ${inWasm(typeOfValue(node.value))} = ${visit(node.value)};`;
      case "TSInterfaceDeclaration": {
        const base = node.extends.map((type) => `extends ${visit(type)}`).join("");
        return `class ${node.id.name} ${base} { ${node.body.body.map(field).join(" ")} }`;
      }
      default:
        return undefined;
    }
  }

  const field = ({ key, optional, typeAnnotation }) => {
    const type = visit(typeAnnotation.typeAnnotation);
    if (optional) return `${key.name}: ${type} | null = null;`;
    return /^(i32|Real|boolean)$/.test(type) ? `${key.name}: ${type};` : `${key.name}!: ${type};`;
  };
  return visit(root);
}

export const inWasm = (type) => ARRAYS[type] ?? type;

/** The type of a field that has only a first value to show it. */
export function typeOfValue(value) {
  if (value.type === "NewExpression") return value.callee.name;
  return typeof value.value === "boolean" ? "boolean" : "i32";
}

function childrenOf(node) {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string")
    .sort((a, b) => a.start - b.start);
}
