// Tasks: how they ended over time, and agents' confidence against what the checks found.
import { api, card, count, empty, h, number, percent, select, svg, tag, totals, when } from "./dom.js";

const DAY = 86_400_000;
const PERIODS = [
  ["week", "Last 7 days"],
  ["month", "Last 30 days"],
  ["all", "All time"],
];
const STATES = {
  confirmed: "good",
  refuted: "bad",
  unchecked: "unknown",
  partial: "warn",
  failure: "dark",
  open: "off",
};
const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [520, 220, 38, 12, 190];
let period = "month";

const chart = (label, ...children) =>
  svg("svg.chart", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label }, children);
const level = (share) => BOTTOM - share * (BOTTOM - TOP);
const short = (time) =>
  new Date(time).toLocaleDateString(undefined, { month: "short", day: "numeric", timeZone: "UTC" });

const axis = (text) =>
  [0, 0.5, 1].map((share) => [
    svg("path.rule", { d: `M${LEFT} ${level(share)}H${WIDTH}` }),
    svg("text.end", { x: LEFT - 6, y: level(share) + 4 }, text(share)),
  ]);

/** A column for each day, or for as many days as keep the columns to 45. */
function overTime(days) {
  const last = Date.parse(days.at(-1).day);
  const first = Math.min(Date.parse(days[0].day), last - 6 * DAY);
  const step = DAY * Math.ceil((last - first + DAY) / DAY / 45);
  const columns = Array.from({ length: Math.floor((last - first) / step) + 1 }, () => ({}));
  for (const { day, states } of days) {
    const column = columns[Math.floor((Date.parse(day) - first) / step)];
    for (const name in STATES) column[name] = (column[name] ?? 0) + states[name];
  }
  const most =
    2 * Math.ceil(Math.max(...columns.map((column) => Object.values(column).reduce((a, b) => a + b, 0))) / 2);
  const room = (WIDTH - LEFT) / columns.length;
  const stack = (column, index) => {
    let below = 0;
    return Object.entries(column)
      .filter(([, amount]) => amount)
      .map(([name, amount]) => {
        below += amount;
        const place = {
          x: LEFT + room * (index + 0.15),
          y: level(below / most),
          width: room * 0.7,
          height: BOTTOM - level(amount / most),
        };
        return svg(`rect.${STATES[name]}`, place, svg("title", `${short(first + index * step)}: ${amount} ${name}`));
      });
  };
  return chart(
    "Tasks by day and outcome",
    axis((share) => share * most),
    columns.map(stack),
    svg("text", { x: LEFT, y: HEIGHT - 10 }, short(first)),
    svg("text.end", { x: WIDTH, y: HEIGHT - 10 }, short(last)),
  );
}

function calibration(bands) {
  const across = (share) => LEFT + share * (WIDTH - LEFT - 16);
  const most = Math.max(...bands.map((band) => band.claims));
  const told = (band) => `${percent(band.meanConfidence)} sure: ${band.confirmed} of ${band.claims} confirmed`;
  return chart(
    bands.map(told).join("; "),
    axis(percent),
    svg("path.ideal", { d: `M${across(0)} ${level(0)}L${across(1)} ${level(1)}` }),
    [0, 0.5, 1].map((share) => svg("text.middle", { x: across(share), y: HEIGHT - 10 }, percent(share))),
    bands.map((band) =>
      svg(
        "circle.series0",
        { cx: across(band.meanConfidence), cy: level(band.successRate), r: 4 + 6 * Math.sqrt(band.claims / most) },
        svg("title", told(band)),
      ),
    ),
  );
}

const latest = (task) =>
  h(
    "tr",
    h("td", task.description, h("small", [task.type, task.agent, when(task.started)].filter(Boolean).join(" · "))),
    h("td", tag(task.state, STATES[task.state])),
    h("td.value", task.confidence > 0 ? percent(task.confidence) : "–"),
  );

const table = (heads, rows) =>
  h(
    "table",
    h(
      "thead",
      h(
        "tr",
        heads.map((head, index) => h(index === heads.length - 1 ? "th.value" : "th", head)),
      ),
    ),
    h("tbody", rows),
  );

export async function tasks(reload) {
  const metrics = await api(`tasks?period=${period}`);
  const periods = h(
    "div.title",
    h("h2", "What agents claimed, and what the checks found"),
    select("Period", PERIODS, period, (value) => {
      period = value;
      reload();
    }),
  );
  if (!metrics.tasks) {
    return [
      periods,
      empty(
        "No tasks in this period",
        "With `skill install @builtin/mcp` agents record their tasks, and with `skill hooks install` each claimed success is set against the checks.",
      ),
    ];
  }
  const checked = metrics.states.confirmed + metrics.states.refuted;
  return [
    periods,
    totals(
      ["Tasks", number(metrics.tasks)],
      ["Claims checked", number(checked)],
      ["Claims that held", checked ? percent(metrics.successRate) : "–"],
      ["Brier score, 0 is best", metrics.brierScore ?? "–"],
    ),
    h(
      "div.grid",
      card(
        "Outcomes over time",
        h(
          "p.legend",
          Object.entries(STATES).map(([name, tone]) => h("span", h(`i.${tone}`), name)),
        ),
        overTime(metrics.days),
      ),
      card(
        "Confidence against results",
        h(
          "p.muted",
          checked
            ? "The share of claims that held, by claimed confidence. Below the line is too sure."
            : "No claim has met the checks yet. That takes the hooks.",
        ),
        checked > 0 && calibration(metrics.byConfidence),
      ),
      card("Latest tasks", table(["Task", "State", "Confidence"], metrics.latest.map(latest))),
      metrics.failingChecks.length > 0 &&
        card(
          "Checks that fail most",
          table(
            ["Check", "Refuted"],
            metrics.failingChecks.map(({ check, claims }) =>
              h("tr", h("td", check), h("td.value", count(claims, "claim"))),
            ),
          ),
        ),
    ),
  ];
}
