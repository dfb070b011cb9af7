import { namesIn } from "./checks.js";

// The roles that a column of a table, or an attribute of a graph, can have. Readers, writers, flags and the page follow from this table.

export interface ColumnSpec {
  /** With sites and places, which of them have it. */
  side: "site" | "place" | "both" | "link";
  kind: "id" | "text" | "amount" | "reach" | "flag" | "position" | "group";
  /** Its usual names, in lower case and without punctuation, the most usual first. */
  names: readonly string[];
  /** Of the flag that chooses it. Without one it is known only by its names. */
  help?: string;
  /** The first version of problem files and Redis jobs that knows it. */
  since: number;
}

export const COLUMNS = {
  id: {
    side: "both",
    kind: "id",
    since: 1,
    help: "the column or attribute that names each vertex",
    names: ["id", "nodeid", "vertexid", "siteid", "node", "vertex", "key", "name", "site", "label"],
  },
  label: { side: "both", kind: "text", since: 1, names: ["label", "name"] },
  cost: {
    side: "site",
    kind: "amount",
    since: 1,
    help: "the column or attribute of costs, or none",
    names: ["cost", "costs", "weight", "price"],
  },
  profit: {
    side: "site",
    kind: "amount",
    since: 1,
    help: "the column or attribute of profits, or none",
    names: ["profit", "profits", "value", "revenue", "benefit"],
  },
  demand: {
    side: "place",
    kind: "amount",
    since: 2,
    help: "the column or attribute of demands, or none",
    names: ["demand", "population"],
  },
  radius: {
    side: "site",
    kind: "reach",
    since: 2,
    help: "the column that gives each site a reach of its own",
    names: [],
  },
  required: { side: "site", kind: "flag", since: 1, names: ["required"] },
  forbidden: { side: "site", kind: "flag", since: 1, names: ["forbidden"] },
  exempt: { side: "place", kind: "flag", since: 1, names: ["exempt"] },
  existing: { side: "site", kind: "flag", since: 3, help: "the yes-or-no column of sites that stand today", names: [] },
  capacity: {
    side: "site",
    kind: "amount",
    since: 3,
    help: "the column of the most demand that each site can serve",
    names: [],
  },
  group: {
    side: "place",
    kind: "group",
    since: 3,
    help: "the column of the places' groups, such as districts",
    names: [],
  },
  siteGroup: { side: "site", kind: "group", since: 3, help: "the column of the sites' groups", names: [] },
  lat: { side: "both", kind: "position", since: 1, help: "the column of latitudes", names: ["lat", "latitude"] },
  lon: {
    side: "both",
    kind: "position",
    since: 1,
    help: "the column of longitudes",
    names: ["lon", "longitude", "lng", "long"],
  },
  x: { side: "both", kind: "position", since: 1, help: "the column of x positions", names: ["x", "easting"] },
  y: { side: "both", kind: "position", since: 1, help: "the column of y positions", names: ["y", "northing"] },
  from: {
    side: "link",
    kind: "id",
    since: 1,
    help: "the column where each edge starts",
    names:
      `from source origin src fromid sourceid fromnode fromnodeid node1 vertex1 id1 originid originoid inputid infid
      startvid`.split(/\s+/),
  },
  to: {
    side: "link",
    kind: "id",
    since: 1,
    help: "the column where each edge ends",
    names: `to target destination dst dest toid targetid tonode tonodeid node2 vertex2 id2 destinationid destinationoid
      nearfid endvid`.split(/\s+/),
  },
} as const satisfies Record<string, ColumnSpec>;

export type Role = keyof typeof COLUMNS;

type RoleWith<Traits> = { [Name in Role]: (typeof COLUMNS)[Name] extends Traits ? Name : never }[Role];
export type RoleOfKind<Kind extends ColumnSpec["kind"]> = RoleWith<{ kind: Kind }>;
export type ChoosableRole = RoleWith<{ help: string }>;

export const ROLES = namesIn(COLUMNS);
export const CHOOSABLE_ROLES = ROLES.filter((role): role is ChoosableRole => "help" in COLUMNS[role]);

export function rolesOfKind<Kind extends ColumnSpec["kind"]>(...kinds: Kind[]): RoleOfKind<Kind>[] {
  return ROLES.filter((role): role is RoleOfKind<Kind> => kinds.includes(COLUMNS[role].kind as Kind));
}

export const AMOUNT_ROLES = rolesOfKind("amount");
export const FLAG_ROLES = rolesOfKind("flag");
export const GROUP_ROLES = rolesOfKind("group");
/** These count only where an option, or a problem file, names their column. */
export const NAMED_ROLES = ["radius", "existing", "capacity", "group", "siteGroup"] as const satisfies Role[];
export type NamedColumns = Partial<Record<(typeof NAMED_ROLES)[number], string>>;
export const AXES = rolesOfKind("position");
export const NUMBER_ROLES = rolesOfKind("amount", "reach", "position");

export function belongsTo(role: Role, side: "site" | "place"): boolean {
  return COLUMNS[role].side === side || COLUMNS[role].side === "both";
}
