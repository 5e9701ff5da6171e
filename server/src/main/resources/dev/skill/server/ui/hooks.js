// Hooks: every agent's and git's in one list, with their runs and the forms that change them.
import {
  api,
  ask,
  button,
  count,
  empty,
  facts,
  fill,
  h,
  markChosen,
  matches,
  notice,
  number,
  remarks,
  row,
  rowList,
  searchBox,
  select,
  tag,
  toast,
  toggle,
  totals,
  when,
  words,
} from "./dom.js";

const AUTHORS = { skill: "skill", user: "you" };
const HANDLERS = { command: "Command", prompt: "Prompt", agent: "Prompt", http: "Address", script: "Script" };
const OUTCOMES = {
  passed: ["passed", "good"],
  problems: ["told the model", "warn"],
  guarded: ["kept silent", "plain"],
  failed: ["failed", "bad"],
};
const STATES = [
  ["", "Any state"],
  ["active", "Active"],
  ["off", "Off"],
  ["failing", "Failing"],
];
const state = { query: "", kind: "", state: "", chosen: undefined };

const kindOf = (hook) => (hook.agent === "git" ? "git" : hook.kind);
const field = (label, control) => h("label.field", h("span", label), control);
const firstLine = (hook) => hook.handler.split("\n").find((line) => line.trim() && !line.startsWith("#!"));

function isWanted(hook) {
  const passes = { "": true, active: hook.enabled, off: !hook.enabled, failing: hook.failing };
  return (
    passes[state.state] &&
    ["", kindOf(hook)].includes(state.kind) &&
    matches(state.query, hook.event, hook.matcher, hook.handler, hook.agent, hook.file, hook.package)
  );
}

/** Creates a hook, or edits the given one. */
async function edit(places, hook, reload) {
  const draft = { place: places.find((place) => place.used)?.file ?? places[0].file, kind: "command", ...hook };
  const body = h("div.fields", { oninput: ({ target }) => target.name && (draft[target.name] = target.value) });
  const choose = (name) => (value) => {
    draft[name] = value;
    draw();
  };
  function draw() {
    const place = places.find(({ file }) => (hook ? hook.file.startsWith(file) : file === draft.place));
    if (!hook && !place.kinds.includes(draft.kind)) [draft.kind] = place.kinds;
    const input = (name, more) => h("input", { name, value: draft[name] || "", autocomplete: "off", ...more });
    const handler = h("textarea", {
      name: "handler",
      rows: draft.kind === "script" ? 9 : 4,
      required: true,
      spellcheck: "false",
    });
    handler.value = draft.handler ?? "";
    fill(
      body,
      !hook &&
        field(
          "Where",
          select(
            "Where",
            places.map(({ file, agent }) => [file, `${agent}: ${file}`]),
            draft.place,
            choose("place"),
          ),
        ),
      !hook && field("Kind", select("Kind", place.kinds, draft.kind, choose("kind"))),
      field("Event", input("event", { list: "events", required: true })),
      h(
        "datalist",
        { id: "events" },
        place?.events.map((value) => h("option", { value })),
      ),
      draft.kind !== "script" &&
        field("Only for tools", input("matcher", { placeholder: "All, or such as Edit|Write" })),
      field(HANDLERS[draft.kind] ?? "Command", handler),
      draft.kind !== "script" &&
        field("Timeout in seconds", input("timeout", { type: "number", min: 1, placeholder: "The agent's own" })),
    );
  }
  draw();
  await ask(hook ? "Edit hook" : "New hook", body, "Save", async () => {
    const result = await api(hook ? "hooks/edit" : "hooks/create", { ...draft, timeout: Number(draft.timeout ?? 0) });
    state.chosen = (each) => each.event === draft.event.trim() && each.handler.includes(draft.handler.trim());
    toast(["Saved the hook", ...(result.remarks ?? [])].join("\n"));
  });
  reload();
}

async function act(route, request, done, reload) {
  await api(route, request).then(
    (result) => toast([done, ...(result.remarks ?? [])].join("\n")),
    (error) => toast(error.message, "bad"),
  );
  reload();
}

function runs(hook) {
  if (hook.runs === undefined)
    return h("p.muted", `${hook.agent} runs this hook itself, so its runs are not seen here.`);
  if (!hook.runs) return h("p.muted", "It has not run here yet.");
  const line = ({ time, outcome, millis, remark }) =>
    h(
      "tr",
      h("td", when(time)),
      h("td", tag(...OUTCOMES[outcome]), remark && h("small", words(remark))),
      h("td.value", `${number(millis)} ms`),
    );
  return [
    h(
      "p.muted",
      `${count(hook.runs, "run")}${hook.package ? " of this plugin at this event" : ""} · median ${number(hook.medianMs)} ms · slowest ${number(hook.slowestMs)} ms`,
    ),
    h(
      "table",
      h("thead", h("tr", h("th", "When"), h("th", "Outcome"), h("th.value", "Time"))),
      h("tbody", hook.lastRuns.map(line)),
    ),
  ];
}

function detail(hook, places, reload) {
  const { id, enabled } = hook;
  const turn = () =>
    act("hooks/switch", { id, enabled: !enabled }, `Turned the hook ${enabled ? "off" : "on"}`, reload);
  const remove = async () => {
    const question = h("p", words(`This takes it out of \`${hook.file}\` for good. To keep it, turn it off instead.`));
    if (await ask("Delete this hook?", question, "Delete")) act("hooks/delete", { id }, "Deleted the hook", reload);
  };
  return [
    h("div.title", h("h2", hook.event), h("label", enabled ? "On" : "Off", toggle("Run this hook", enabled, turn))),
    hook.held && notice(`It does not run: ${hook.held}. See \`skill approve ${hook.package}\`.`),
    facts(
      ["Run by", hook.agent],
      ["Written by", hook.package ?? AUTHORS[hook.author]],
      ["Kind", hook.kind],
      ["Only for", hook.matcher],
      ["Timeout", hook.timeout && `${hook.timeout} s`],
      ["File", hook.file],
    ),
    h("h3", "Handler"),
    h("pre", hook.handler),
    hook.author === "user" &&
      h(
        "div.actions.start",
        hook.editable && enabled && button("Edit", () => edit(places, hook, reload)),
        button("Delete", remove, "danger"),
      ),
    h("h3", "Last runs"),
    runs(hook),
  ];
}

export async function hooks(reload) {
  const result = await api("hooks");
  const all = result.hooks;
  const create = button("New hook", () => edit(result.places, undefined, reload), "primary");
  if (!all.length) {
    const view = empty(
      "No hooks run here",
      "`skill hooks install` has your agents format and check what they write. You can also add a hook of your own.",
    );
    view.append(create);
    return [remarks(result), view];
  }
  const [list, pane] = [rowList("Hooks"), h("section.pane", { "aria-label": "Details" })];
  const choose = (hook) => {
    state.chosen = (each) => each.id === hook.id;
    markChosen(list, hook.id);
    fill(pane, detail(hook, result.places, reload));
  };
  const rowOf = (hook) =>
    row(
      `hook${hook.enabled ? "" : ".off"}`,
      hook.id,
      () => choose(hook),
      h("span.name", hook.event),
      !hook.enabled && tag("off"),
      hook.failing && tag("failing", "bad"),
      h("span.aside", `${hook.package ?? hook.agent}${hook.personal ? ", personal" : ""} · ${hook.kind}`),
      h("span.handler", firstLine(hook)),
    );
  const draw = () => {
    const wanted = all.filter(isWanted);
    fill(list, wanted.map(rowOf), !wanted.length && h("p.waiting", "Nothing matches."));
    choose(wanted.find((hook) => state.chosen?.(hook)) ?? wanted[0] ?? all[0]);
  };
  const narrow = (name) => (value) => {
    state[name] = value;
    draw();
  };
  draw();
  const failing = all.filter((hook) => hook.failing).length;
  return [
    totals(
      ["Hooks", all.length],
      ["Active", all.filter((hook) => hook.enabled).length],
      ["Failing", failing, failing ? "bad" : "plain"],
      ["Runs seen", number(result.runs)],
    ),
    remarks(result),
    h(
      "div.tools",
      searchBox("Search hooks", state.query, narrow("query")),
      select(
        "Filter by kind",
        [["", "Any kind"], ...new Set(["command", "prompt", "agent", "http", "git", ...all.map(kindOf)])],
        state.kind,
        narrow("kind"),
      ),
      select("Filter by state", STATES, state.state, narrow("state")),
      create,
    ),
    h("div.card.split", h("div.side", list), pane),
  ];
}
