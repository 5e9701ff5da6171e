// node page.mjs TOOLS CHROMIUM LAUNCHER SCENARIO: uses the page of `skill ui` in headless Chromium, in a project of PageIT.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";

const [tools, executablePath, launcher, scenario] = process.argv.slice(2);
const require = createRequire(`${tools}/`);
const SETTINGS = ".claude/settings.json";
const QUIET = ["gpu", "quic", "background-networking", "component-update", "sync"].map((what) => `--disable-${what}`);

const server = spawn(launcher, ["ui"], { stdio: ["ignore", "pipe", 2] });
const [address] = await once(createInterface({ input: server.stdout }), "line");
const browser = await require("playwright-core").chromium.launch({
  executablePath,
  args: ["--no-first-run", ...QUIET],
});
const page = await browser.newPage();
const faults = [];
page.setDefaultTimeout(90_000);
page.on("pageerror", (error) => faults.push(error.stack));
page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));

const see = (text) => page.getByText(text).first().waitFor();
const click = (name, role = "button") => page.getByRole(role, { name }).first().click();
const settled = () => page.waitForSelector("main[aria-busy=false]:not(:has(.verdict.off))");
const settings = () => readFileSync(SETTINGS, "utf8");
const rows = () => page.locator(".row .name").allTextContents();

async function open(view) {
  await page.goto(`${address}#${view}`);
  await page.waitForSelector(`main[data-view=${view}]`);
  await settled();
}

async function assertAccessible() {
  await page.evaluate(require("axe-core").source);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate("axe.run({ runOnly: ['wcag2a', 'wcag2aa'] })");
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme} ${id} ${html}`)),
      [],
    );
  }
}

async function packages() {
  await open("packages");
  await page.keyboard.press("/");
  await page.keyboard.type("markup");
  assert.deepEqual(await rows(), ["kit", "markup"]);
  for (const key of ["Tab", "Tab", "End"]) await page.keyboard.press(key);
  await see('<img src=x onerror="document.title=1">');
  await see("<script>document.title=2</script>");
  await see("(javascript:alert)");
  await page.getByRole("cell", { name: "in a table" }).waitFor();
  assert.equal(await page.locator("main :is(img, script, a)").count(), 0);
  await assertAccessible();

  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  await page.waitForSelector("[role=switch][aria-checked=false]");
  assert.ok(!existsSync(".claude/skills/markup"));
  await settled();
  await page.keyboard.press("Space");
  await page.waitForSelector("[role=switch][aria-checked=true]");
  assert.ok(existsSync(".claude/skills/markup/SKILL.md"));

  appendFileSync(".agents/skills/markup/SKILL.md", "Changed elsewhere.\n");
  await click("Refresh");
  await see("1 difference from the lock");
  await click(/^kit/);
  await click("See what an update would change");
  await see("gains scripts");
}

async function hooks() {
  await open("hooks");
  await page.getByLabel("Filter by kind").selectOption("prompt");
  assert.deepEqual(await rows(), ["Stop"]);
  await see("its runs are not seen here");
  await page.getByLabel("Filter by kind").selectOption("");
  await click(/guard/);
  const before = settings();
  await click("Run this hook", "switch");
  await page.waitForSelector("[role=switch][aria-checked=false]");
  assert.doesNotMatch(settings(), /guard/);
  await assertAccessible();
  await click("Run this hook", "switch");
  await page.waitForSelector("[role=switch][aria-checked=true]");
  assert.equal(settings(), before);

  await click(/^Edit$/);
  await page.getByRole("textbox", { name: "Command" }).fill("from the page");
  writeFileSync(SETTINGS, before.replace("guard", "from an editor"));
  await click("Save");
  await see("so nothing was written");
  assert.equal(settings(), before.replace("guard", "from an editor"));
  await page.keyboard.press("Escape");
  await page.locator(".row", { hasText: "from an editor" }).waitFor();

  await click("New hook");
  await page.getByRole("dialog").getByLabel("Kind").selectOption("http");
  await page.getByLabel("Event").fill("SessionEnd");
  await page.getByLabel("Address").fill("http://127.0.0.1:9/done");
  await click("Save");
  await page.getByRole("heading", { name: "SessionEnd" }).waitFor();
  assert.equal(JSON.parse(settings()).hooks.SessionEnd[0].hooks[0].url, "http://127.0.0.1:9/done");
  await click("Delete");
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await see("Deleted the hook");
  assert.equal(settings(), before.replace("guard", "from an editor"));
}

const scenarios = {
  async full() {
    await packages();
    await hooks();
    await open("context");
    await see("Estimated tokens on every turn");
    await assertAccessible();
    await open("tasks");
    await page.getByRole("img", { name: "80% sure: 0 of 1 confirmed" }).waitFor();
    await see("<b>Mend</b> it");
    await assertAccessible();
  },
  async empty() {
    for (const view of ["packages", "context", "hooks", "tasks"]) {
      await open(view);
      assert.equal(await page.locator(".empty").count(), 1, await page.innerText("main"));
    }
  },
  async large() {
    await open("packages");
    await see("2,000 skills");
    assert.equal((await rows()).length, 200);
    await page.getByRole("searchbox").fill("s1999");
    assert.deepEqual(await rows(), ["Your own skills", "s1999"]);
  },
};

try {
  await scenarios[scenario]();
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
  server.kill();
}
