// node mcp-client.mjs TOOLS LAUNCHER: the TypeScript SDK's client against `skill mcp`, in the project of McpIT.
// The client checks every result against its tool's output schema.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";

const [tools, launcher] = process.argv.slice(2);
const require = createRequire(`${tools}/`);
const { Client } = require("@modelcontextprotocol/sdk/client/index.js");
const { StdioClientTransport } = require("@modelcontextprotocol/sdk/client/stdio.js");
const called = new Set();
const complaints = [];

async function connect() {
  const client = new Client({ name: "test", version: "1" });
  client.onerror = (error) => complaints.push(error.message);
  await client.connect(
    new StdioClientTransport({ command: launcher, args: ["mcp", "--offline", "-v"], env: process.env }),
  );
  const offered = (await client.listTools()).tools.map((tool) => tool.name);
  const call = async (name, args, options) => {
    const result = await client.callTool({ name, arguments: args }, undefined, options);
    assert.ok(!result.isError, result.content[0].text);
    called.add(name);
    return result.structuredContent;
  };
  return { client, offered, call };
}

async function until(condition) {
  for (let tries = 0; !condition(); tries++) await (tries < 300 ? sleep(100) : assert.fail(String(condition)));
}

const agents = await Promise.all([connect(), connect(), connect()]);
const [{ client, offered, call }] = agents;
try {
  writeFileSync("a.txt", "FORBIDDEN  \n");
  const progress = [];
  assert.deepEqual((await call("fmt")).formatted, ["a.txt"]);
  const report = await call("check", { changed: true }, { onprogress: ({ message }) => progress.push(message) });
  assert.deepEqual(
    report.diagnostics.map(({ file, line }) => [file, line]),
    [["a.txt", 1]],
  );
  assert.ok(progress.includes("Running words"));

  const cancel = new AbortController();
  writeFileSync("a.slow", "");
  const slow = call("test", {}, { signal: cancel.signal });
  await until(() => existsSync("pid") && readFileSync("pid", "utf8").trim());
  assert.equal((await call("list")).packages.length, 2);
  cancel.abort();
  await assert.rejects(slow);
  await until(() => !existsSync(`/proc/${readFileSync("pid", "utf8").trim()}`));
  assert.equal((await call("test", { files: ["a.txt"] })).ran.length, 0);

  await assert.rejects(client.callTool({ name: "install" }), /Unknown tool/);
  assert.ok((await client.callTool({ name: "learn", arguments: {} })).isError);
  assert.match((await call("search", { query: "mcp" })).results[0].install, /install @builtin\/mcp$/);
  assert.ok((await call("audit")).skills.length);
  await call("checkpoint_list");
  await call("checkpoint_clean");

  const work = async (agent, fact) => {
    const { task_id } = await agent.call("start_task", { description: fact, type: "test" });
    await agent.call("update_task", { task_id, note: "Half way" });
    await agent.call("learn", { domain: "facts", content: fact });
    await agent.call("complete_task", { task_id, outcome: "success", confidence: 0.5 });
  };
  const facts = Array.from({ length: 24 }, (_, index) => `Fact ${index}.`);
  await Promise.all(facts.map((fact, index) => work(agents[index % agents.length], fact)));
  await call("fail_task", { task_id: (await call("start_task", { description: "More", type: "test" })).task_id });
  const { states } = await call("query_metrics", { period: "day" });
  assert.deepEqual([states.unchecked, states.failure], [facts.length, 1]);
  assert.deepEqual((await call("memory_read", { domain: "facts" })).content.trim().split("\n\n").sort(), facts.sort());
  assert.equal((await call("memory_list")).memories.length, 1);

  assert.deepEqual([...called].sort(), offered.sort());
  assert.deepEqual(complaints, []);
} finally {
  await Promise.all(agents.map((agent) => agent.client.close()));
}
