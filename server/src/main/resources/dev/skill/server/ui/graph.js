// The dependency graph: a column for each distance from the project, and each package level with what needs it.
import { h, svg } from "./dom.js";

const LONGEST_NAME = 34;
const HEIGHT = 30;
const GAP = 60;
const DOWN = 38;

const nameOf = ({ name }) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);
const versionOf = ({ version = "" }) => version.split(" ")[0].slice(0, 12);
const widthOf = (item) => 44 + 6.8 * (nameOf(item) + versionOf(item)).length;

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
  const widths = [];
  for (const { item, column } of nodes.values()) widths[column] = Math.max(widths[column] ?? 0, widthOf(item));
  let rows = 0;
  const place = (node) => {
    node.children.forEach(place);
    node.width = widths[node.column];
    node.x = widths.slice(0, node.column).reduce((x, width) => x + width + GAP, 2);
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
  const [x1, y1, x2, y2] = [from.x + from.width, from.y + HEIGHT / 2, to.x, to.y + HEIGHT / 2];
  return svg("path.edge", { d: `M${x1} ${y1}C${x1 + 40} ${y1} ${x2 - 40} ${y2} ${x2} ${y2}` });
}

function box({ item, x, y, width, column }, toneOf, choose) {
  return svg(
    column ? "g.node" : "g.node.root",
    { transform: `translate(${x} ${y})`, onclick: () => column && choose(item) },
    svg("title", item.name),
    svg("rect", { width, height: HEIGHT, rx: 7 }),
    column > 0 && svg(`circle.${toneOf(item)}`, { cx: 14, cy: HEIGHT / 2, r: 3.5 }),
    svg("text", { x: column ? 25 : 14, y: 19.5 }, nameOf(item)),
    svg("text.version", { x: width - 10, y: 19.5 }, versionOf(item)),
  );
}

export function graph(project, toneOf, choose) {
  const { all, rows, edges } = layOut(project, project.packages);
  const size = { width: Math.max(...all.map((node) => node.x + node.width)) + 2, height: rows * DOWN - 4 };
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
