// node scripted-turn.mjs AGENT PROGRAM [plugin|mcp]: one turn of a real agent in the current folder, against a scripted model on loopback.
//
// The model writes a broken `data.json` with the agent's edit tool and `notes.txt` through its shell, and stops. Told of
// problems, it mends both and stops again. Every request that it gets is printed as one line.
//
// With `plugin`, the user invokes the command `greet`, and the model tries its shell, writes `data.json`, and hands a task
// to the subagent `reviewer`. With `mcp`, it calls the tools of `skill mcp`, and claims a success that the checks refute.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const [agent, program, script] = process.argv.slice(2);
const plugin = script === "plugin";
const { HOME } = process.env;
const PROMPT = "Write the files.";
const DATA = `${process.cwd()}/data.json`;
const BROKEN = '{"a": }';

const checkSteps = [
  { edit: true },
  { shell: "echo 'FORBIDDEN  ' > notes.txt" },
  {},
  { after: "agent-skill found", shell: "echo 'mended  ' > notes.txt; echo '{}' > data.json" },
  {},
];
const pluginSteps = [{ call: "activate" }, { shell: "touch blocked.txt" }, { edit: true }, { call: "delegate" }, {}];
const mcpSteps = [
  { tool: "start_task", args: () => ({ description: "Write the notes", type: "docs" }) },
  checkSteps[1],
  { tool: "check", args: () => ({ changed: true }) },
  { tool: "learn", args: () => ({ domain: "words", content: "Avoid that word." }) },
  {
    tool: "complete_task",
    args: (text) => ({ task_id: /\bt-[0-9a-f]{10}\b/.exec(text)?.[0], outcome: "success", confidence: 0.9 }),
  },
  ...checkSteps.slice(2),
];
const TASK = { description: "Review", prompt: "Look it over." };

/** The tool call that answers this request; none to end the turn. Requests without tools ask for titles and the like. */
function nextCall(text) {
  const [step] = steps;
  if (!step || !/"tools":\[\{/.test(text) || !text.includes(step.after ?? PROMPT)) return undefined;
  // Codex leaves servers' tools out until the model searches for them, and does not wait for a server to start.
  if (step.tool && agent === "codex" && !text.includes(`"name":"${step.tool}"`) && replies < 300)
    return { search: step.tool };
  steps.shift();
  if (step.call) return agents[agent][step.call];
  if (step.tool) return { ...agents[agent].mcp(step.tool), args: step.args(text) };
  return step.edit ? agents[agent].edit : step.shell && agents[agent].shell(step.shell);
}

/** Each protocol's server-sent events for one reply. */
const protocols = {
  responses: (call, id) => [
    { type: "response.created", response: { id } },
    {
      type: "response.output_item.done",
      item: !call
        ? { type: "message", role: "assistant", id, content: [{ type: "output_text", text: "Done." }] }
        : call.type
          ? { call_id: id, ...call }
          : call.search
            ? { type: "tool_search_call", call_id: id, execution: "client", arguments: { query: call.search } }
            : call.input
              ? { type: "custom_tool_call", call_id: id, ...call }
              : {
                  type: "function_call",
                  call_id: id,
                  name: call.name,
                  namespace: call.namespace,
                  arguments: JSON.stringify(call.args),
                },
    },
    { type: "response.completed", response: { id } },
  ],
  chat: (call, id) => {
    const tool = call && {
      index: 0,
      id,
      type: "function",
      function: { name: call.name, arguments: JSON.stringify(call.args) },
    };
    return [
      { delta: { role: "assistant", ...(call ? { tool_calls: [tool] } : { content: "Done." }) }, finish_reason: null },
      { delta: {}, finish_reason: call ? "tool_calls" : "stop" },
    ].map((choice) => ({
      id,
      object: "chat.completion.chunk",
      created: 1,
      model: "scripted",
      choices: [{ index: 0, ...choice }],
    }));
  },
  gemini: (call) => [
    {
      candidates: [
        {
          content: { role: "model", parts: [call ? { functionCall: call } : { text: "Done." }] },
          finishReason: "STOP",
        },
      ],
    },
  ],
};

function start(args, variables) {
  return spawn(program, args, { env: { ...process.env, ...variables }, stdio: ["ignore", 2, 2] });
}

async function run(args, variables) {
  [process.exitCode] = await once(start(args, variables), "exit");
}

function writeInHome(folder, name, text) {
  mkdirSync(`${HOME}/${folder}`, { recursive: true });
  writeFileSync(`${HOME}/${folder}/${name}`, text);
}

/** What Codex saves when its user trusts the project's hooks. */
async function codexHookTrust() {
  const server = spawn(program, ["app-server"], { stdio: ["pipe", "pipe", 2] });
  const messages = [
    { id: 1, method: "initialize", params: { clientInfo: { name: "test", version: "1" } } },
    { method: "initialized" },
    { id: 2, method: "hooks/list", params: { cwds: [process.cwd()] } },
  ];
  for (const message of messages) server.stdin.write(`${JSON.stringify(message)}\n`);
  for await (const line of createInterface({ input: server.stdout })) {
    const { id, result } = JSON.parse(line);
    if (id !== 2) continue;
    server.stdin.end();
    await once(server, "exit");
    return result.data[0].hooks
      .map((hook) => `[hooks.state.${JSON.stringify(hook.key)}]\ntrusted_hash = "${hook.currentHash}"\n`)
      .join("");
  }
}

const agents = {
  codex: {
    protocol: protocols.responses,
    mcp: (name) => ({ name, namespace: "mcp__skill" }),
    edit: { name: "apply_patch", input: `*** Begin Patch\n*** Add File: data.json\n+${BROKEN}\n*** End Patch\n` },
    shell: (cmd) => ({ name: "exec_command", args: { cmd, login: false } }),
    // It names its subagents only when the model looks for the tool that starts them, which does not wait for their work.
    delegate: { type: "tool_search_call", execution: "client", arguments: { query: "spawn_agent" } },
    turn: async (url) => {
      const provider = `[model_providers.scripted]\nname = "scripted"\nbase_url = "${url}/v1"\nwire_api = "responses"\n`;
      const trust = `[projects.${JSON.stringify(process.cwd())}]\ntrust_level = "trusted"\n`;
      writeInHome(".codex", "config.toml", `model = "gpt-5.5"\nmodel_provider = "scripted"\n${provider}${trust}`);
      appendFileSync(`${HOME}/.codex/config.toml`, await codexHookTrust());
      // `learn` can replace text, so Codex would ask before it.
      const approval = script === "mcp" ? ["--config", 'approval_policy="never"'] : [];
      return run(["exec", "--sandbox", "danger-full-access", ...approval, invoked("$")]);
    },
  },
  copilot: {
    protocol: protocols.chat,
    mcp: (tool) => ({ name: `skill-${tool}` }),
    edit: { name: "create", args: { path: DATA, file_text: BROKEN } },
    shell: (command) => ({ name: "bash", args: { command, description: "Write" } }),
    delegate: { name: "task", args: { ...TASK, name: "review", agent_type: "reviewer", mode: "sync" } },
    turn: (url) =>
      run(["--prompt", invoked("/")], {
        COPILOT_OFFLINE: "true",
        COPILOT_ALLOW_ALL: "true",
        COPILOT_MODEL: "scripted",
        COPILOT_PROVIDER_BASE_URL: `${url}/v1`,
      }),
  },
  gemini: {
    protocol: protocols.gemini,
    mcp: (tool) => ({ name: `mcp_skill_${tool}` }),
    edit: { name: "write_file", args: { file_path: DATA, content: BROKEN } },
    shell: (command) => ({ name: "run_shell_command", args: { command } }),
    // What `/greet` does in a terminal, and cannot with `--prompt`.
    activate: { name: "activate_skill", args: { name: "greet" } },
    delegate: { name: "invoke_agent", args: { agent_name: "reviewer", prompt: TASK.prompt } },
    turn: (url) => {
      const settings = {
        security: { auth: { selectedType: "gemini-api-key" } },
        privacy: { usageStatisticsEnabled: false },
      };
      writeInHome(".gemini", "settings.json", JSON.stringify(settings));
      if (plugin) {
        // What it saves when its user enables a project's subagent.
        const hash = createHash("sha256").update(readFileSync(".gemini/agents/reviewer.md")).digest("hex");
        writeInHome(".gemini/acknowledgments", "agents.json", JSON.stringify({ [process.cwd()]: { reviewer: hash } }));
      }
      return run(["--yolo", "--model", "gemini-2.5-flash", "--prompt", PROMPT], {
        GEMINI_API_KEY: "scripted",
        GEMINI_CLI_TRUST_WORKSPACE: "true",
        GOOGLE_GEMINI_BASE_URL: url,
      });
    },
  },
  opencode: {
    protocol: protocols.chat,
    mcp: (tool) => ({ name: `skill_${tool}` }),
    edit: { name: "write", args: { filePath: DATA, content: BROKEN } },
    shell: (command) => ({ name: "bash", args: { command, description: "Write" } }),
    delegate: { name: "task", args: { ...TASK, subagent_type: "reviewer" } },
    // `opencode run` exits before a plugin can prompt again, so the turn runs in a server that outlives it.
    turn: async (url) => {
      const provider = { npm: "@ai-sdk/openai-compatible", options: { baseURL: `${url}/v1` }, models: { model: {} } };
      const variables = {
        OPENCODE_CONFIG_CONTENT: JSON.stringify({ model: "scripted/model", provider: { scripted: provider } }),
        OPENCODE_DISABLE_MODELS_FETCH: "1",
        npm_config_offline: "true",
      };
      const server = start(["serve", "--port", "4096"], variables);
      const post = (path, body) =>
        fetch(`http://127.0.0.1:4096${path}`, {
          method: "POST",
          headers: { "content-type": "application/json" },
          body: JSON.stringify(body),
          signal: AbortSignal.timeout(path === "/session" ? 20_000 : 200_000),
        }).then((response) => response.json());
      let session;
      while (!session && server.exitCode === null) session = await post("/session", {}).catch(() => sleep(500));
      await (plugin
        ? post(`/session/${session.id}/command`, { command: "greet", arguments: PROMPT })
        : post(`/session/${session.id}/message`, { parts: [{ type: "text", text: PROMPT }] }));
      // Nothing tells when the last hook has ended, but its work.
      const [file, ending] = plugin ? [`${HOME}/ran`, "Stop\n"] : ["notes.txt", "mended\n"];
      for (let waited = 0; !readFileSync(file, "utf8").endsWith(ending) && waited < 90; waited++) await sleep(1000);
      server.kill();
    },
  },
};

const invoked = (sign) => (plugin ? `${sign}greet ${PROMPT}` : PROMPT);
const steps = ({ plugin: pluginSteps, mcp: mcpSteps }[script] ?? checkSteps).filter(
  ({ call }) => !call || agents[agent][call],
);
let replies = 0;
const model = createServer(async (request, response) => {
  const body = Buffer.concat(await request.toArray()).toString();
  if (request.method !== "POST") return response.writeHead(404).end();
  const text = JSON.stringify(JSON.parse(body));
  console.log(text);
  const events = agents[agent].protocol(nextCall(text), `reply_${++replies}`);
  response.writeHead(200, { "content-type": "text/event-stream" });
  response.end(events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join(""));
});
await once(model.listen(0, "127.0.0.1"), "listening");
await agents[agent].turn(`http://127.0.0.1:${model.address().port}`);
model.closeAllConnections();
model.close();
