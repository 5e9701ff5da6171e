// The dependency graph: a column for each distance from the project, and each package level with what needs it.
import { h, svg } from "./dom.js";

const WIDTH = 212;
const HEIGHT = 30;
const ACROSS = 284;
const DOWN = 38;

/** Walks breadth first, so that a cycle or a second path only adds a line. */
function layOut(root, packages) {
  const byName = new Map(packages.map((each) => [each.name, each]));
  const nodes = new Map([[root, { item: root, column: 0, children: [] }]]);
  for (const node of nodes.values()) {
    for (const item of node.item.needs.map((name) => byName.get(name))) {
      if (nodes.has(item)) continue;
      nodes.set(item, { item, column: node.column + 1, children: [] });
      node.children.push(nodes.get(item));
    }
  }
  let rows = 0;
  const place = (node) => {
    node.children.forEach(place);
    node.x = 2 + node.column * ACROSS;
    node.y = node.children.length ? (node.children[0].y + node.children.at(-1).y) / 2 : 2 + rows++ * DOWN;
  };
  place(nodes.get(root));
  const all = [...nodes.values()];
  return {
    all,
    rows,
    edges: all.flatMap((from) => from.item.needs.map((name) => [from, nodes.get(byName.get(name))])),
  };
}

function edge([from, to]) {
  const [x1, y1, x2, y2] = [from.x + WIDTH, from.y + HEIGHT / 2, to.x, to.y + HEIGHT / 2];
  return svg("path.edge", { d: `M${x1} ${y1}C${x1 + 40} ${y1} ${x2 - 40} ${y2} ${x2} ${y2}` });
}

function box({ item, x, y, column }, toneOf, choose) {
  const version = column ? item.version.split(" ")[0].slice(0, 10) : "";
  const room = 28 - version.length;
  return svg(
    column ? "g.node" : "g.node.root",
    { transform: `translate(${x} ${y})`, onclick: () => column && choose(item) },
    svg("title", item.name),
    svg("rect", { width: WIDTH, height: HEIGHT, rx: 7 }),
    column > 0 && svg(`circle.${toneOf(item)}`, { cx: 14, cy: HEIGHT / 2, r: 3.5 }),
    svg(
      "text",
      { x: column ? 25 : 14, y: 19.5 },
      item.name.length > room ? `${item.name.slice(0, room - 1)}…` : item.name,
    ),
    svg("text.version", { x: WIDTH - 10, y: 19.5 }, version),
  );
}

export function graph(project, toneOf, choose) {
  const { all, rows, edges } = layOut(project, project.packages);
  const size = { width: Math.max(...all.map((node) => node.x)) + WIDTH + 2, height: rows * DOWN - 4 };
  const picture = svg(
    "svg",
    { ...size, role: "img", "aria-label": "Which package needs which. The details of each package list the same." },
    edges.map(edge),
    all.map((node) => box(node, toneOf, choose)),
  );
  const frame = h("div.graph", { tabindex: 0, role: "group", "aria-label": "Dependency graph" }, picture);
  requestAnimationFrame(() => frame.scrollTo(0, all[0].y - frame.clientHeight / 2));
  return frame;
}
