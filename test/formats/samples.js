// Small invented files: the format, the content, and what it holds.
const cost = [4, 5.5, 6];
const numbered = { ids: [1, 2, 3], edges: ["1-2", "2-3"] };
const named = { ids: ["a", "b", "c"], edges: ["a-b", "b-c"] };

export const SAMPLES = [
  ["pace", "c a path\np ds 3 2\n1 2\nc half-way\n2 3", numbered],
  ["dimacs", "c a path\np edge 3 2\nn 1 4\nn 2 5.5\nn 3 6\ne 1 2\ne 2 3\n", { ...numbered, cost }],
  ["dimacs", "p sp 3 2\na 1 2 9\na 2 3 9\n", { ids: [1, 2, 3], edges: ["1>2", "2>3"] }],
  ["metis", "% a path\n3 2 011\n4 2 9\n5.5 1 9 3 9\n6 2 9\n", { ...numbered, cost }],
  ["metis", "4 1\n2\n1\n\n\n", { ids: [1, 2, 3, 4], edges: ["1-2"] }],
  ["mtx", "%%MatrixMarket matrix coordinate real symmetric\n% a path\n3 3 3\n1 2 .5\n2 3 -1e3\n1 3 0.0\n", numbered],
  [
    "mtx",
    "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n",
    { ids: [1, 2, 3], edges: ["2-1", "3-2"] },
  ],
  [
    "mtx",
    "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
    { ids: [1, 2, 3], edges: ["1-2", "1-3"] },
  ],
  ["edgelist", "# a path\na b {'weight': 1, 'k': 2}\nb c {}\n", named],
  ["edgelist", "0\t1\t7\n1\t2\t7\n", { ids: [0, 1, 2], edges: ["0-1", "1-2"] }],
  ["edgelist", "w x\nx y\ny z\n", { ids: ["w", "x", "y", "z"], edges: ["w-x", "x-y", "y-z"] }],
  ["edgelist", "Old Town\tNew Town\n", { ids: ["Old Town", "New Town"], edges: ["Old Town-New Town"] }],
  ["edgelist", "% bip unweighted\n% 2 1 2\n1 1\n1 2\n", { ids: ["L1", "R1", "R2"], edges: ["L1-R1", "L1-R2"] }],
  ["csv", "Source;Target;Type\na;b;Undirected\nb;c;Undirected\n", named],
  ["csv", "source,target,type\na,b,Directed\n", { ids: ["a", "b"], edges: ["a>b"] }],
  ["csv", "a,b\nb,c\n", named],
  ["csv", "w,x\nx,y\n", { ids: ["w", "x", "y"], edges: ["w-x", "x-y"] }],
  ["csv", "from to\n1 2\n2 3\n", numbered],
  ["csv", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", { ...named, edges: ["a-b", "b-a", "b-c", "c-b"] }],
  [
    "graphml",
    `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="node" attr.name="weight" attr.type="double"><default>4</default></key>
<graph edgedefault="undirected">
<edge source="a" target="b"/><edge source="b" target="c"/>
<node id="a"/>
<node id="b"><graph><node id="c"><data key="w"><![CDATA[6]]></data></node></graph><data key="w"> 5.5 </data></node>
</graph></graphml>`,
    { ...named, cost },
  ],
  [
    "gexf",
    `<gexf xmlns:viz="http://gexf.net/1.3/viz"><graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="Price" type="float"><default>4</default></attribute></attributes>
<nodes><node id="a" label="A &amp; B"/><node id="b"><attvalues><attvalue for="0" value="5.5"/></attvalues></node></nodes>
<edges><edge source="a" target="b"/><edge source="b" target="a" type="undirected"/></edges>
</graph></gexf>`,
    { ids: ["a", "b"], labels: ["A & B", "b"], cost: [4, 5.5], edges: ["a>b", "b>a", "a>b"] },
  ],
  [
    "gml",
    `Creator "test"
graph [ # a path
  node [ id 1 label "Z&uuml;rich &#233;" cost 4 graphics [ x 1 y 2 ] ]
  node [ id 2 cost 5.5 graphics [ x 3 y 4 ] ] node [ id 3 cost 6 graphics [ x 5 y 6 ] ]
  edge [ source 1 target 2 ] edge [ source 2 target 3 ]
]`,
    { ...numbered, cost, labels: ["Zürich é", "2", "3"], x: [1, 3, 5], y: [2, 4, 6] },
  ],
  [
    "pajek",
    '*Network path\n*Vertices 3\n1 "a b"\n*Edges\n1 2 1\n*Edgeslist\n2 3\n*Vector cost\n*Vertices 3\n4\n5.5\n6\n',
    { ...numbered, cost, labels: ["a b", "2", "3"] },
  ],
  ["pajek", "*Vertices 3 1\n*Matrix\n1 1\n", { ids: [1, 2, 3], edges: ["1-2", "1-3"] }],
  [
    "dot",
    '/* a path */ strict graph "G" {\n node [cost=4]; a:port -- "b" [color=red]\n b [cost="5" + ".5"]; b -- subgraph s { c [cost=6] }\n}',
    { ...named, cost },
  ],
  ["dot", "digraph { {a b} -> {c; d} -> e }", { ids: [..."abcde"], edges: ["a>c", "a>d", "b>c", "b>d", "c>e", "d>e"] }],
  // The three examples in nauty's description of its formats.
  ["graph6", "DQc\n", { ids: [0, 1, 2, 3, 4], edges: ["2-0", "3-1", "4-0", "4-3"] }],
  ["graph6", ">>sparse6<<:Fa@x^\n", { ids: [0, 1, 2, 3, 4, 5, 6], edges: ["0-1", "0-2", "1-2", "5-6"] }],
  ["graph6", "&DI?AO?\n", { ids: [0, 1, 2, 3, 4], edges: ["0>2", "0>4", "3>1", "3>4"] }],
  [
    "json",
    '{"nodes": [{"id": "a", "weight": 4}, {"id": "b", "weight": "5.5"}, {"id": "c", "weight": 6, "k": NaN}],\n"links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}',
    { ...named, cost },
  ],
  [
    "json",
    '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
    named,
  ],
  [
    "json",
    '{"options": {"type": "mixed"}, "nodes": [{"key": "a", "attributes": {"cost": 4}}, {"key": "b", "attributes": {"cost": 5}}], "edges": [{"source": "a", "target": "b"}]}',
    { ids: ["a", "b"], cost: [4, 5], edges: ["a>b"] },
  ],
  [
    "json",
    '{"elements": {"nodes": [{"data": {"id": "a", "name": "a", "value": "a"}}, {"data": {"id": "b", "name": "b", "value": "b"}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}',
    { ids: ["a", "b"], edges: ["a-b"] },
  ],
  [
    "json",
    '{"nodes": [{"id": [0, 0]}, {"id": 7}, {"id": "7"}], "adjacency": [[{"id": "7"}], [], []]}',
    { ids: ["[0,0]", 7, "7"], edges: ["[0,0]-7"] },
  ],
  [
    "geojson",
    `{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [[3, 54], [9, 9], [4, 55]]}},
{"type": "Feature", "properties": {"name": "a", "cost": 4}, "geometry": {"type": "Point", "coordinates": [3, 54]}},
{"type": "Feature", "properties": {"name": "b", "cost": 5}, "geometry": {"type": "Point", "coordinates": [4, 55, 0]}}]}`,
    { ids: ["a", "b"], cost: [4, 5], lat: [54, 55], lon: [3, 4], edges: ["a-b"] },
  ],
  [
    "matpower",
    `function mpc = path
mpc.bus = [ % loads
1 3 4 0; 2 1 5.5 1/3;
3 1 -6 0
];
mpc.branch = [
1 2 0 0 0 0 0 0 0 0 1;
2, 3, 0 0 0 0 0 0 ...
  0 0 1;
1 3 0 0 0 0 0 0 0 0 0;
];`,
    { ...numbered, profit: [4, 5.5, 0] },
  ],
  [
    "kml",
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder><name>Stops</name>
<Placemark><name>a</name><ExtendedData><Data name="cost"><value>4</value></Data></ExtendedData><Point><coordinates>3,54,0</coordinates></Point></Placemark>
<Placemark><name>b</name><ExtendedData><SchemaData><SimpleData name="cost">5</SimpleData></SchemaData></ExtendedData><Point><coordinates> 4, 55 </coordinates></Point></Placemark>
</Folder><Placemark><LineString><coordinates>3,54 9,9 4,55</coordinates></LineString></Placemark></Document></kml>`,
    { ids: ["a", "b"], cost: [4, 5], lat: [54, 55], lon: [3, 4], edges: ["a-b"] },
  ],
  [
    "epanet",
    `[TITLE]
A path
[JUNCTIONS]
;ID Elev Demand
 a 10 7 ; replaced below
 b 10 2.5
[TANKS]
 c 1 1 1 1 1 0
[PIPES]
 p a b 100 12 100 0 Open
[VALVES]
 v b c 12 PRV 5
[DEMANDS]
 a 0.1
 a 0.2 day
[COORDINATES]
 a 1 2
 b 3 4
 c 5 6
[END]`,
    { ...named, demand: [0.3, 2.5, 0], x: [1, 3, 5], y: [2, 4, 6] },
  ],
  [
    "csv",
    "name,geom\na,0101000020E610000000000000000020400000000000004940\nb,0101000020E610000000000000000022400000000000804940\n",
    { ids: ["a", "b"], lon: [8, 9], lat: [50, 51], edges: [] },
  ],
  ["adjlist", "a;b;c\nb;c\nd\n", { ids: [..."abcd"], edges: ["a-b", "a-c", "b-c"] }],
  ["adjlist", "1: 2\n2: 3\n3:\n", numbered],
  ["csv", "0 1 0\n0 0 1\n0 0 0\n", { ids: [1, 2, 3], edges: ["1>2", "2>3"] }],
  [
    "csv",
    'WKT,id\n"POINT Z (300 400 9)",a\nMULTIPOINT ((500 600)),b\n',
    { ids: ["a", "b"], x: [300, 500], y: [400, 600], edges: [] },
  ],
];
