// What every view is made of. Elements are built and never parsed, so a package's text can only be text.

const HIDDEN = /(?![\n\r\t\u200d])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Characters that a model reads and a browser would not show, spelled out. */
const visible = (text) => text.replace(HIDDEN, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);

function build(element, classes, rest) {
  if (classes.length) element.setAttribute("class", classes.join(" "));
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return add(element, rest);
}

function add(element, children) {
  for (const child of children.flat(Infinity)) {
    if (child instanceof Node) element.append(child);
    else if (child !== false && child != null) element.append(visible(String(child)));
  }
  return element;
}

/** `h("p.class", { attributes }, ...children)`; the attributes may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElement(tag), classes, rest);
}

export function svg(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, rest);
}

/** Replaces the children. The focus stays on the element with the same `data-key`. */
export function fill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren();
  add(element, children);
  if (key) element.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
  return element;
}

/** Reads, or with a body acts. A refusal is thrown with its hints. */
export async function api(route, body) {
  const response = await fetch(`api/${route}`, body && { method: "POST", body: JSON.stringify(body) }).catch(() => {
    throw new Error("`skill ui` has stopped. Start it again, and open the new address.");
  });
  if (response.status === 403) throw new Error(await response.text());
  const result = await response.json();
  if (result.error) throw new Error(explain(result.error));
  return result;
}

export const explain = ({ message, details, hints }) => [message, ...details, ...hints].join("\n");
export const number = (value) => value.toLocaleString("en");
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const percent = (share) => `${Math.round(share * 100)}%`;
export const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** One of our messages, with what stands in backticks as code. */
export const words = (text) => text.split("`").map((part, index) => (index % 2 ? h("code", part) : part));

export const tag = (text, tone = "plain") => h(`span.tag.${tone}`, text);
export const notice = (text, tone = "warn") => h(`p.notice.${tone}`, words(text));
export const remarks = (result) => (result.remarks ?? []).map((text) => notice(text));
export const card = (title, ...children) => h("section.card", h("h2", title), children);
export const empty = (title, text) => h("section.card.empty", h("h2", title), h("p", words(text)));

export const totals = (...items) =>
  h(
    "dl.totals",
    items.map(([label, value, tone = "plain"]) => h(`div.${tone}`, h("dt", label), h("dd", value))),
  );

/** Pairs of a label and a value; one without a value is left out. */
export const facts = (...pairs) =>
  h(
    "dl.facts",
    pairs.filter(([, value]) => value).map(([label, value]) => [h("dt", label), h("dd", value)]),
  );

export const button = (label, onclick, kind = "plain") =>
  h(`button.${kind}`, { type: "button", "data-key": label, onclick }, label);

export const toggle = (label, on, onclick) =>
  h("button.switch", {
    type: "button",
    role: "switch",
    "aria-checked": String(on),
    "aria-label": label,
    "data-key": "switch",
    onclick,
  });

/** `options` are values, or pairs of a value and its text. */
export function select(label, options, chosen, onchange) {
  const pairs = options.map((option) => (Array.isArray(option) ? option : [option, option]));
  return h(
    "select",
    { "aria-label": label, "data-key": label, onchange: (event) => onchange(event.target.value) },
    pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

export const searchBox = (label, value, oninput) =>
  h("input", {
    type: "search",
    value,
    placeholder: label,
    "aria-label": label,
    "aria-keyshortcuts": "/",
    "data-key": "search",
    oninput: (event) => oninput(event.target.value),
  });

export const matches = (query, ...texts) => {
  const text = texts.join(" ").toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
};

/** A list of rows that is one stop for Tab, and in which the arrow keys choose. */
export function rowList(label) {
  const onkeydown = (event) => {
    const rows = [...event.currentTarget.querySelectorAll("button.row")];
    const at = rows.indexOf(document.activeElement);
    const next = rows[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  };
  return h("div.rows", { role: "group", "aria-label": label, onkeydown });
}

export const row = (kind, key, onclick, ...children) =>
  h(`button.row.${kind}`, { type: "button", tabindex: -1, "data-key": key, onclick }, children);

export function markChosen(list, key) {
  const rows = [...list.querySelectorAll("button.row")];
  const stop = rows.find((each) => each.dataset.key === key) ?? rows[0];
  for (const each of rows) {
    each.tabIndex = each === stop ? 0 : -1;
    each.setAttribute("aria-current", each.dataset.key === key);
  }
}

let toastTimer;

/** An error stays until the next message. */
export function toast(text, tone = "plain") {
  const place = document.getElementById("toast");
  clearTimeout(toastTimer);
  fill(
    place,
    text &&
      h(
        `div.${tone}`,
        h("p", words(text)),
        button("Dismiss", () => toast("")),
      ),
  );
  if (tone === "plain") toastTimer = setTimeout(() => place.replaceChildren(), 6000);
}

/** A modal form. It stays open, and says why, if `submit` fails; resolves to whether it succeeded. */
export function ask(title, body, action, submit = () => {}) {
  const failure = h("div", { role: "alert" });
  const onsubmit = async (event) => {
    event.preventDefault();
    try {
      await submit(Object.fromEntries(new FormData(event.target)));
      dialog.close("done");
    } catch (error) {
      fill(failure, notice(error.message, "bad"));
    }
  };
  const actions = h(
    "div.actions",
    button("Cancel", () => dialog.close()),
    h("button.primary", action),
  );
  const dialog = h("dialog", { "aria-label": title }, h("form", { onsubmit }, h("h2", title), body, failure, actions));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "done");
    }),
  );
}
