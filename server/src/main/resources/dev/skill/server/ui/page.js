// Shows the view that the address names. A view reads afresh each time, and returns its elements.
import { context } from "./context.js";
import { api, fill, h, notice } from "./dom.js";
import { hooks } from "./hooks.js";
import { packages } from "./packages.js";
import { tasks } from "./tasks.js";

const VIEWS = { packages, context, hooks, tasks };
const main = document.getElementById("view");
let latest = 0;

async function show() {
  const name = Object.keys(VIEWS).find((known) => location.hash === `#${known}`) ?? "packages";
  const mine = ++latest;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  if (main.dataset.view !== name) fill(main, h("p.waiting", "Reading…"));
  main.dataset.view = name;
  main.ariaBusy = "true";
  const view = await VIEWS[name](show).catch((error) => notice(error.message, "bad"));
  if (mine !== latest) return;
  fill(main, view);
  main.ariaBusy = "false";
}

addEventListener("hashchange", show);
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.closest("input, textarea, dialog")) return;
  event.preventDefault();
  main.querySelector("[type=search]")?.focus();
});
document.getElementById("refresh").addEventListener("click", show);
show();

const project = await api("project");
document.title = `${project.name} · skill`;
fill(document.getElementById("project"), project.name, h("small", project.agents.join(" · ")));
