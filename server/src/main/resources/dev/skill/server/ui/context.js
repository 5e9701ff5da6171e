// Context: what each agent loads on every turn, largest first.
import { finding } from "./detail.js";
import { api, card, count, empty, h, number, percent, remarks } from "./dom.js";

const LARGEST = 8;
const KINDS = {
  instructions: "Instructions",
  import: "Instructions",
  rule: "Rules",
  "skill-list": "Skills",
  skill: "Skills",
};
const SERIES = [...new Set(Object.values(KINDS))];

const series = (item) => `series${SERIES.indexOf(KINDS[item.kind] ?? "Instructions")}`;
const sum = (items) => items.reduce((tokens, item) => tokens + item.tokens, 0);
const width = (tokens, most) => ({ style: { width: `${(100 * tokens) / most}%` } });

const bar = (item, most) =>
  h(
    "div.bar-row",
    h("span.name", { title: item.note || item.name }, item.name),
    h("span.track", h(`span.${series(item)}`, width(item.tokens, most))),
    h("span.value", number(item.tokens)),
  );

function total(agent, most) {
  const parts = SERIES.map((_, index) => sum(agent.always.filter((item) => series(item) === `series${index}`)));
  return h(
    "div.bar-row.large",
    h("span.name", agent.name),
    h(
      "span.track",
      parts.map((tokens, index) => tokens > 0 && h(`span.series${index}`, width(tokens, most))),
    ),
    h("span.value", number(agent.alwaysTokens)),
  );
}

function breakdown(agent, most) {
  const items = agent.always.toSorted((one, other) => other.tokens - one.tokens);
  const rest = items.slice(LARGEST);
  const others = h(
    "details",
    { ontoggle: () => others.children.length === 1 && others.append(...rest.map((item) => bar(item, most))) },
    h("summary", `${number(rest.length)} more, with ${count(sum(rest), "token")}`),
  );
  const notes = [
    `${percent(agent.alwaysTokens / agent.budget)} of its budget of ${count(agent.budget, "token")}`,
    `${number(agent.onDemandTokens)} more on demand`,
    agent.disabled.skills > 0 && `disabling saves ${number(agent.disabled.savedTokens)}`,
  ];
  return card(
    agent.name,
    h("p.muted", notes.filter(Boolean).join(" · ")),
    items.slice(0, LARGEST).map((item) => bar(item, most)),
    rest.length > 0 && others,
  );
}

function onDemand(agents) {
  const byName = new Map(agents.flatMap((agent) => agent.onDemand).map((item) => [item.name, item]));
  const items = [...byName.values()].sort((one, other) => other.tokens - one.tokens).slice(0, LARGEST);
  return (
    items.length > 0 &&
    card(
      "Largest on demand",
      h("p.muted", "Loaded only when a task calls for it"),
      items.map((item) => bar(item, items[0].tokens)),
    )
  );
}

export async function context() {
  const report = await api("context");
  const agents = report.agents
    .map((agent) => ({ ...agent, name: report.names[agent.agent] }))
    .sort((one, other) => other.alwaysTokens - one.alwaysTokens);
  if (!agents[0]?.alwaysTokens) {
    return empty(
      "Your agents load nothing from here",
      "Instruction files such as `AGENTS.md`, rules and skills' descriptions will show here, with what they cost on every turn.",
    );
  }
  const largest = Math.max(
    ...agents.map((agent) => agent.always.reduce((most, item) => Math.max(most, item.tokens), 1)),
  );
  return [
    remarks(report),
    card(
      "Estimated tokens on every turn",
      h(
        "p.legend",
        SERIES.map((name, index) => h("span", h(`i.series${index}`), name)),
      ),
      agents.map((agent) => total(agent, agents[0].alwaysTokens)),
    ),
    h(
      "div.grid.narrow",
      agents.map((agent) => breakdown(agent, largest)),
    ),
    onDemand(agents),
    report.findings.length > 0 &&
      card(count(report.findings.length, "finding"), report.findings.slice(0, 50).map(finding)),
  ];
}
