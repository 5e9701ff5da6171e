// node first-request.mjs AGENT PROGRAM: starts a real agent in the current folder, with the settings that are in HOME, and
// prints the first request that offers tools to its model. The model is a server on loopback that never answers.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";

const [agent, program] = process.argv.slice(2);
const model = createServer(async (request, response) => {
  const body = Buffer.concat(await request.toArray()).toString();
  if (!/"tools":\s*\[\s*\{/.test(body)) return response.writeHead(404).end();
  process.stdout.write(body, () => {
    process.kill(-child.pid, "SIGKILL");
    process.exit(0);
  });
});
await once(model.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${model.address().port}`;

const provider = { npm: "@ai-sdk/openai-compatible", options: { baseURL: `${url}/v1` }, models: { model: {} } };
const [args, variables] = {
  codex: [
    ["exec", "-m", "gpt-5.5", "-c", "model_provider=mock", "-c", `model_providers.mock={name="mock",base_url="${url}/v1"}`, "Hi"],
    {},
  ],
  copilot: [
    ["--prompt", "Hi"],
    { COPILOT_OFFLINE: "true", COPILOT_ALLOW_ALL: "true", COPILOT_MODEL: "mock", COPILOT_PROVIDER_BASE_URL: `${url}/v1` },
  ],
  gemini: [
    ["--yolo", "--model", "gemini-2.5-flash", "--prompt", "Hi"],
    {
      GEMINI_API_KEY: "mock",
      GEMINI_CLI_TRUST_WORKSPACE: "true",
      GOOGLE_GEMINI_BASE_URL: url,
    },
  ],
  opencode: [
    ["run", "--pure", "Hi"],
    {
      OPENCODE_CONFIG_CONTENT: JSON.stringify({ model: "mock/model", provider: { mock: provider } }),
      OPENCODE_DISABLE_MODELS_FETCH: "1",
      npm_config_offline: "true",
    },
  ],
}[agent];
const child = spawn(program, args, { env: { ...process.env, ...variables }, stdio: ["ignore", 2, 2], detached: true });
await once(child, "close");
process.exit(1);
