// The details of one package or component.
import { api, ask, button, count, explain, facts, fill, h, notice, remarks, tag, toast, toggle, words } from "./dom.js";

const MOST_FINDINGS = 30;
const APPROVALS = {
  waiting: "have not been approved",
  lapsed: "have changed since they were approved",
  edited: "were edited here",
};

export const toneOfSeverity = (severity) => ({ critical: "bad", high: "bad", medium: "warn" })[severity] ?? "plain";

export const finding = (found) =>
  h(
    "div.finding",
    h("p", tag(found.severity, toneOfSeverity(found.severity)), " ", words(found.message)),
    found.excerpt && h("pre", found.excerpt),
    h("small", [found.file + (found.line ? `:${found.line}` : ""), found.rule].filter(Boolean).join(" · ")),
    h("small", words(`${found.reason} ${found.remedy[0].toUpperCase()}${found.remedy.slice(1)}.`)),
  );

/** The server sends Markdown as a tag and its children. */
const render = (node) => (typeof node === "string" ? node : h(node[0], node.slice(1).map(render)));

function instructions(item) {
  const place = h("div.document");
  api(`document?${new URLSearchParams({ package: item.owner.name, kind: item.kind, name: item.name })}`).then(
    ({ file, body }) => fill(place, h("h3", file), render(body)),
    (error) => fill(place, h("p.muted", words(error.message))),
  );
  return place;
}

async function turn(item, enabled, reload) {
  try {
    const request = { name: item.name, enabled };
    let result = await api("switch", request);
    if (
      result.question &&
      (await ask("Disable in every project?", h("p", words(result.question)), "Disable everywhere"))
    ) {
      result = await api("switch", { ...request, agreed: true });
    }
    const left = [
      ...new Set(result.unchanged.map(({ agent, reason }) => `Not for ${agent}: ${reason}`)),
      ...result.stays.map((what) => `Agents still load ${what}`),
    ];
    toast(
      [`${enabled ? "Enabled" : "Disabled"} \`${item.name}\` for you`, ...left].join("\n"),
      left.length ? "warn" : "plain",
    );
  } catch (error) {
    toast(error.message, "bad");
  }
  reload();
}

const patch = (file) =>
  h(
    "details",
    h("summary", file.path, " ", h("small", `${file.status}, +${file.added} −${file.removed}`)),
    h(
      "pre.patch",
      file.patch.split("\n").map((line) => h({ "+": "ins", "-": "del" }[line[0]] ?? "span", `${line}\n`)),
    ),
  );

function changes(update) {
  if (!update.command) return h("p.muted", "Its source has nothing newer.");
  return [
    h(
      "p",
      update.to ? ["There is ", h("strong", update.to)] : "Its content has changed at the source",
      ". Take it with ",
      words(update.command),
      ".",
    ),
    update.diff?.fields.map(({ field, before, after }) =>
      h("p", h("code", field), ` ${before ?? "none"} → ${after ?? "none"}`),
    ),
    update.diff?.skills.map(({ name, status, capabilities, files }) =>
      h(
        "div.finding",
        h(
          "p",
          h("strong", name),
          ` is ${status} `,
          capabilities.gained.map((gain) => [tag(`gains ${gain}`, "warn"), " "]),
        ),
        files.map(patch),
      ),
    ),
  ];
}

function updates(item) {
  const place = h("div", { "aria-live": "polite" });
  const look = async () => {
    fill(place, h("p.muted", "Asking its source…"));
    try {
      const update = await api("update", { name: item.name });
      fill(place, update.deprecated && notice(`Deprecated: ${update.deprecated}`), changes(update), remarks(update));
    } catch (error) {
      fill(place, notice(error.message, "bad"));
    }
  };
  return [h("h3", "Update"), button("See what an update would change", look), place];
}

export function detail(item, packages, { reload, checked }) {
  const whole = item.owner ?? item;
  const off = item.marks.includes("disabled");
  const canSwitch = item.owner ? item.switchable : Boolean(item.name);
  const signers = [
    ...new Set((item.parts ?? [item]).filter((part) => part.switchable).map((part) => part.signer ?? "not signed")),
  ];
  const waiting = (item.runs || !item.owner) && APPROVALS[whole.approval];
  const sound = checked && whole.name && !item.problems.length && !item.marks.length;
  return [
    h(
      "div.title",
      h("h2", item.name || "Your own skills"),
      canSwitch &&
        h(
          "label",
          off ? "Disabled" : "Enabled",
          toggle(`Enable ${item.name}`, !off, () => turn(item, off, reload)),
        ),
    ),
    item.description && h("p.lead", item.description),
    waiting &&
      notice(
        `This package's commands ${waiting}, so they do not run. Review them with \`skill approve ${whole.name}\`.`,
      ),
    item.problems.slice(0, MOST_FINDINGS).map((problem) => notice(explain(problem), "bad")),
    facts(
      item.owner ? ["Package", whole.name && `${whole.name} ${whole.version}`] : ["Version", item.version],
      ["Source", whole.source ?? "written by hand, in no package"],
      ["Signer", signers.join("; ")],
      ["Licence", item.license],
      ["Can", item.can || (item.switchable && checked && "give instructions; the audit saw nothing more")],
      ["State", item.marks.join(", ") || (sound && "as locked")],
      ["Holds", item.parts && count(item.parts.length, "component")],
      ["Needs", item.needs?.join(", ")],
      [
        "Needed by",
        !item.owner &&
          packages
            .filter((other) => other.needs.includes(item.name))
            .map((other) => other.name)
            .join(", "),
      ],
    ),
    item.runs && [h("h3", "Runs"), item.runs.map((line) => h("pre", line))],
    item.findings.length > 0 && [
      h("h3", count(item.findings.length, "finding")),
      item.findings.slice(0, MOST_FINDINGS).map(finding),
    ],
    item.findings.length > MOST_FINDINGS && h("p.muted", words("`skill audit` lists the rest.")),
    item.readable && instructions(item),
    !item.owner && item.name && updates(item),
  ];
}
