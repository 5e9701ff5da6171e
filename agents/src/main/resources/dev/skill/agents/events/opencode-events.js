import { execFile } from "node:child_process";

export const SkillPlugins = async ({ client, directory }) => {
  const started = new Set();
  const children = new Set();
  const sentBack = new Set();
  const sending = new Set();
  const interrupted = new Set();
  const contexts = new Map();

  // Resolves to the answer. A missing or failing `agent-skill` has none.
  const hook = (event, session_id, payload) =>
    new Promise((resolve) => {
      if (!events.includes(event)) return resolve("{}");
      const options = { cwd: directory, timeout: 600_000, shell: process.platform === "win32" };
      const words = ["hook", "plugins", "opencode", event, ...flags];
      const child = execFile("agent-skill", words, options, (_error, stdout) => resolve(stdout));
      child.stdin.on("error", () => {});
      child.stdin.end(JSON.stringify({ cwd: directory, session_id, ...payload }));
    })
      .then(JSON.parse)
      .catch(() => ({}));
  const joined = (...texts) => texts.filter(Boolean).join("\n\n");

  return {
    // A session starts with its first message, since only a message can carry context to the model.
    "chat.message": async ({ sessionID }, { parts }) => {
      interrupted.delete(sessionID);
      if (children.has(sessionID) || sending.delete(sessionID)) return;
      const part = parts.find(({ type }) => type === "text");
      const isFirst = !started.has(sessionID);
      started.add(sessionID);
      const start = isFirst ? await hook("SessionStart", sessionID, {}) : {};
      const answer = await hook("UserPromptSubmit", sessionID, { prompt: part?.text ?? "" });
      if (answer.decision) throw new Error(answer.reason);
      if (part) part.text = joined(part.text, start.additionalContext, answer.additionalContext);
    },

    "tool.execute.before": async ({ tool, sessionID, callID }, { args }) => {
      const answer = await hook("PreToolUse", sessionID, { tool_name: tool, tool_input: args });
      if (answer.decision) throw new Error(answer.reason);
      if (answer.modifiedArgs) Object.assign(args, answer.modifiedArgs);
      if (answer.additionalContext) contexts.set(callID, answer.additionalContext);
    },

    "tool.execute.after": async ({ tool, sessionID, callID, args }, result) => {
      const tool_response = { output: result?.output ?? result?.content };
      const answer = await hook("PostToolUse", sessionID, { tool_name: tool, tool_input: args, tool_response });
      const text = joined(contexts.get(callID), answer.additionalContext);
      contexts.delete(callID);
      if (!text || !result) return;
      if (Array.isArray(result.content)) result.content.push({ type: "text", text });
      else result.output = joined(result.output, text);
    },

    "experimental.session.compacting": async ({ sessionID }) => {
      await hook("PreCompact", sessionID, {});
    },

    event: async ({ event: { type, properties } }) => {
      const sessionID = properties?.sessionID;
      if (type === "session.created" && properties.info?.parentID) children.add(properties.info.id);
      if (type === "session.error") interrupted.add(sessionID);
      if (type !== "session.idle" || interrupted.has(sessionID) || children.has(sessionID)) return;
      const answer = await hook("Stop", sessionID, { stop_hook_active: sentBack.delete(sessionID) });
      if (!answer.decision) return;
      sentBack.add(sessionID);
      sending.add(sessionID);
      const body = { parts: [{ type: "text", text: answer.reason }] };
      await client.session.prompt({ path: { id: sessionID }, body }).catch(() => {});
    },
  };
};
