/** Graphs to try, each with its question. */

/** @param {string} edges */
const lines = (edges) => `${edges.replaceAll(", ", "\n")}\n`;

/** @param {number} side */
function grid(side) {
  const edges = [];
  for (let row = 1; row <= side; row++) {
    for (let column = 1; column < side; column++) {
      edges.push(
        `r${row}c${column} r${row}c${column + 1}`,
        `r${column}c${row} r${column + 1}c${row}`,
      );
    }
  }
  return lines(edges.join(", "));
}

/** @type {{title: string, text: string, kind: string, undirected?: boolean, pages?: number}[]} */
export const EXAMPLES = [
  {
    title: "Breakfast",
    text: lines(
      "wake     kettle, wake     shop, wake     table, kettle   tea, shop     tea, shop     eggs, " +
        "shop     bread, bread    toast, eggs     plate, toast    plate, table    plate, tea      eat, plate    eat",
    ),
    kind: "pages",
  },
  {
    title: "Planar, yet a no",
    text: lines("start s, s a, s b, s c, a b, a c, a t, b t, c t, t end, start end"),
    kind: "embed",
    pages: 2,
  },
  { title: "A grid", text: grid(6), kind: "pages" },
  {
    title: "Petersen's graph",
    text: lines("A B, B C, C D, D E, E A, a c, c e, e b, b d, d a, A a, B b, C c, D d, E e"),
    kind: "pages",
    undirected: true,
  },
  {
    title: "A pipeline in groups",
    text: `digraph {
  subgraph cluster_in { label="Collect"; node [color="#0072b2"]; tickets; weather; sensors }
  subgraph cluster_work { label="Model"; node [color="#009e73"]; trips; demand; wear }
  subgraph cluster_out { label="Publish"; node [color="#cc79a7"]; report; routes }
  sensors -> trips -> demand -> routes
  tickets -> wear -> routes
  weather -> demand [style=dashed, label=hourly]
  trips -> wear -> report
  demand -> report
}
`,
    kind: "readable",
  },
];
