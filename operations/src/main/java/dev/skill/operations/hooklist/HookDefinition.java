package dev.skill.operations.hooklist;

import dev.skill.core.json.JsonValue;

/**
 * What a hook does, and when.
 *
 * @param matcher the tools that it is limited to; empty for all
 * @param kind {@code command}, {@code prompt}, {@code agent}, {@code http}, {@code script}, or another type of the agent's
 * @param handler the command, the prompt, the address or the script's text
 * @param timeout in seconds; 0 leaves it to the agent
 */
public record HookDefinition(String event, String matcher, String kind, String handler, long timeout) {
    private static final int LONGEST_HANDLER = 100_000;
    private static final int LONGEST_TIMEOUT = 86_400;

    /** One that a user has typed. */
    public static HookDefinition read(JsonValue json) {
        HookDefinition hook = new HookDefinition(
                json.get("event").string().strip(),
                json.get("matcher").optionalString().orElse("").strip(),
                json.get("kind").string(),
                json.get("handler").string(),
                json.get("timeout").integer(0));
        if (!hook.event.matches("[A-Za-z][\\w.-]{0,63}")) {
            throw json.get("event").invalid("must be the name of an event");
        }
        if (hook.handler.isBlank() || hook.handler.length() > LONGEST_HANDLER) {
            throw json.get("handler").invalid("must have from 1 to " + LONGEST_HANDLER + " characters");
        }
        if (hook.kind.equals("http") && !hook.handler.strip().matches("https?://\\S+")) {
            throw json.get("handler").invalid("must be an `http` or `https` address");
        }
        if (hook.timeout < 0 || hook.timeout > LONGEST_TIMEOUT) {
            throw json.get("timeout").invalid("must be from 0 to " + LONGEST_TIMEOUT + " seconds");
        }
        return hook;
    }
}
