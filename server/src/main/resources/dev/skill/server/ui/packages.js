// Packages: the verdict, the graph, and a list of packages and their components.
import { detail, toneOfSeverity } from "./detail.js";
import {
  api,
  button,
  card,
  count,
  empty,
  explain,
  fill,
  h,
  markChosen,
  matches,
  notice,
  remarks,
  row,
  rowList,
  searchBox,
  select,
  tag,
} from "./dom.js";
import { graph } from "./graph.js";

/** More rows than this are drawn only when asked for. */
const PAGE = 200;
const FILTERS = [
  ["", "Everything"],
  ["attention", "Needs attention"],
  ["runs", "Runs or contacts something"],
  ["disabled", "Disabled"],
];
const ASIDES = { mcp: "MCP server", check: "run on your code" };
const state = { query: "", filter: "", chosen: undefined };

/** Each package, followed by its components. */
function itemsOf(project) {
  return project.packages.flatMap((owner) => {
    const whole = {
      ...owner,
      kind: "package",
      key: `package ${owner.name}`,
      marks: owner.disabled ? ["disabled"] : [],
    };
    whole.parts = owner.components.map((part) => ({
      ...part,
      owner: whole,
      key: `${owner.name} ${part.kind} ${part.name}`,
    }));
    return [whole, ...whole.parts].map((item) => Object.assign(item, { findings: [], problems: [] }));
  });
}

/** Gives each finding and problem to its component and its package, and returns those that have neither. */
function assign(health, items) {
  const byName = new Map(
    items.filter((item) => item.kind === "package" || item.readable).map((item) => [item.name, item]),
  );
  const left = [];
  for (const list of ["findings", "problems"]) {
    for (const found of health[list]) {
      const item = found.skill ? byName.get(found.skill) : undefined;
      for (const each of [item, item?.owner]) each?.[list].push(found);
      if (!item) left.push(list === "problems" ? explain(found) : found.message);
    }
  }
  for (const item of items) item.can ||= item.switchable && health.can?.[item.name];
  return left;
}

const waits = (item) => item.approval && !["exempt", "approved"].includes(item.approval);
const isSerious = (finding) => toneOfSeverity(finding.severity) !== "plain";
const isOff = (item) => item.marks.includes("disabled");

function toneOf(item) {
  if (item.problems.length || item.findings.some((finding) => toneOfSeverity(finding.severity) === "bad")) return "bad";
  return waits(item) || item.findings.some(isSerious) ? "warn" : isOff(item) ? "off" : "good";
}

const needsAttention = (item) => ["bad", "warn"].includes(toneOf(item));

function verdict(items, health, showThem) {
  const kinds = ["package", "skill", "command", "subagent", "rule"]
    .map((kind) => [items.filter((item) => item.kind === kind && item.name).length, kind])
    .filter(([amount]) => amount);
  const held = kinds.map((pair) => count(...pair)).join(" · ");
  if (!health) return h("div.verdict.off", h("h2", "Verifying and auditing…"), h("p", held));
  if (health.failure) return h("div.verdict.bad", h("h2", "The checks could not finish"), h("p", held));
  const serious = health.findings.filter(isSerious);
  const reasons = [
    [health.problems.length, "difference", "from the lock"],
    [serious.length, "finding", "to review"],
    [items.filter(waits).length, "package", "not approved"],
  ].filter(([amount]) => amount);
  const tone =
    health.problems.length || items.some((item) => toneOf(item) === "bad") ? "bad" : reasons.length ? "warn" : "good";
  const title = reasons.map(([amount, noun, rest]) => `${count(amount, noun)} ${rest}`).join(", ");
  const minor = health.findings.length - serious.length;
  const notes = [held, minor && count(minor, "minor finding"), health.notChecked.length && "registries were not asked"];
  return h(
    `div.verdict.${tone}`,
    h(
      "div.title",
      h("h2", title || "No package needs your attention"),
      items.some(needsAttention) && button("Show them", showThem),
    ),
    h("p", notes.filter(Boolean).join(" · ")),
  );
}

function isWanted(item) {
  const passes = {
    "": true,
    attention: needsAttention(item),
    runs: item.can || item.runs,
    disabled: isOff(item),
  };
  return passes[state.filter] && matches(state.query, item.name, item.kind, item.description, item.owner?.name);
}

function rowOf(item, choose) {
  const tone = toneOf(item);
  return row(
    `${item.owner ? "part" : "whole"}${isOff(item) ? ".off" : ""}`,
    item.key,
    () => choose(item),
    h("span.name", item.name || "Your own skills"),
    item.marks.map((mark) => tag(mark, mark === "edited" ? "bad" : "plain")),
    waits(item) && tag("not approved", "warn"),
    item.problems.length > 0 && !item.marks.includes("edited") && tag("differs", "bad"),
    item.findings.some(isSerious) && tag(count(item.findings.filter(isSerious).length, "finding"), tone),
    h("span.aside", item.owner ? (ASIDES[item.kind] ?? item.kind) : item.version?.split(" ")[0]),
  );
}

export async function packages(reload) {
  const [project, { name }] = await Promise.all([api("packages"), api("project")]);
  const items = itemsOf(project);
  if (!items.length) {
    const advice =
      "Find skills with `skill search WORDS`, or start with `skill install @builtin/quality`. If another tool installed yours, `skill import` takes them over.";
    return [remarks(project), empty("No skills are installed here", advice)];
  }
  const wholes = items.filter((item) => !item.owner);
  const [top, picture, pane, list] = [
    h("div", { role: "status" }),
    h("div"),
    h("section.pane", { "aria-label": "Details" }),
    rowList("Packages and components"),
  ];
  let limit = PAGE;
  let health;

  const choose = (item) => {
    state.chosen = item.key;
    markChosen(list, item.key);
    fill(pane, detail(item, wholes, { reload, checked: Boolean(health) }));
  };
  const drawList = () => {
    const wanted = items.filter((item) => isWanted(item) || item.parts?.some(isWanted));
    const more = () => {
      const next = wanted[limit];
      limit += 5 * PAGE;
      drawList();
      list.querySelector(`[data-key="${CSS.escape(next.key)}"]`).focus();
      choose(next);
    };
    fill(
      list,
      wanted.slice(0, limit).map((item) => rowOf(item, choose)),
      wanted.length > limit &&
        row("more", "more", more, `Show more of the other ${count(wanted.length - limit, "row")}`),
      !wanted.length && h("p.waiting", "Nothing matches."),
    );
    markChosen(list, state.chosen);
  };
  const narrow = (field) => (value) => {
    state[field] = value;
    limit = PAGE;
    drawList();
  };
  const fromGraph = (item) => {
    choose(item);
    list.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
    pane.scrollIntoView({ block: "nearest" });
  };
  const showThem = () => {
    tools.querySelector("select").value = "attention";
    narrow("filter")("attention");
    fromGraph(items.find((item) => item.owner && needsAttention(item)) ?? items.find(needsAttention));
  };
  const draw = (unplaced) => {
    fill(
      top,
      verdict(items, health, showThem),
      unplaced.map((text) => notice(text)),
    );
    fill(
      picture,
      project.needs.length > 0 &&
        card(
          "Dependencies",
          graph({ name, needs: project.needs, packages: wholes }, (item) => (health ? toneOf(item) : "off"), fromGraph),
        ),
    );
    drawList();
    choose(items.find((item) => item.key === state.chosen) ?? items[1] ?? items[0]);
  };

  draw([]);
  api("health")
    .then((result) => {
      health = result;
      draw(assign(result, items));
    })
    .catch((error) => {
      health = { failure: true };
      fill(top, verdict(items, health), notice(error.message, "bad"));
    });
  const tools = h(
    "div.tools",
    searchBox("Search packages", state.query, narrow("query")),
    select("Show", FILTERS, state.filter, narrow("filter")),
  );
  return [top, remarks(project), picture, h("div.card.split", h("div.side", tools, list), pane)];
}
