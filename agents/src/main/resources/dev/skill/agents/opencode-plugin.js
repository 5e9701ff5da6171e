import { execFile } from "node:child_process";

export const Skill = async ({ client, directory }) => {
  const sentBack = new Set();
  const interrupted = new Set();

  // Resolves to the answer. A missing or failing `agent-skill` has none.
  const hook = (event, payload, seconds) =>
    new Promise((resolve) => {
      const options = { cwd: directory, timeout: seconds * 1000, shell: process.platform === "win32" };
      const child = execFile("agent-skill", ["hook", "opencode", event], options, (_error, stdout) => {
        resolve(stdout);
      });
      child.stdin.on("error", () => {});
      child.stdin.end(JSON.stringify({ cwd: directory, ...payload }));
    })
      .then(JSON.parse)
      .catch(() => ({}));

  return {
    "chat.message": async ({ sessionID }, { parts }) => {
      interrupted.delete(sessionID);
      await hook("start", { sessionID, prompt: parts.find((part) => part.type === "text")?.text }, 30);
    },

    "tool.execute.after": async ({ tool, sessionID, args }, output) => {
      if (!["write", "edit", "apply_patch"].includes(tool)) return;
      const files = output.metadata?.files?.map((file) => file.movePath ?? file.filePath) ?? [args?.filePath];
      const answer = await hook("edit", { sessionID, files }, 30);
      if (answer.additionalContext) output.output += `\n\n${answer.additionalContext}`;
    },

    event: async ({ event }) => {
      const sessionID = event.properties?.sessionID;
      if (event.type === "session.error") interrupted.add(sessionID);
      if (event.type !== "session.idle" || interrupted.has(sessionID)) return;
      const answer = await hook("stop", { sessionID, stop_hook_active: sentBack.delete(sessionID) }, 600);
      if (!answer.reason) return;
      sentBack.add(sessionID);
      const body = { parts: [{ type: "text", text: answer.reason }] };
      await client.session.prompt({ path: { id: sessionID }, body }).catch(() => {});
    },
  };
};
