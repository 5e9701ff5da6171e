package dev.skill.lockfile;

/**
 * One named part of a plugin.
 *
 * @param name the one that it is installed under
 * @param ownName the one that its author gave it
 * @param path its file or folder in the package; empty for a server
 */
public record LockedPart(Kind kind, String name, String ownName, String path) {
    /** What it is. */
    public enum Kind {
        SKILL("skills", "skill"),
        COMMAND("commands", "command"),
        SUBAGENT("subagents", "subagent"),
        RULE("rules", "rule"),
        SERVER("servers", "MCP server");

        private final String key;
        private final String noun;

        Kind(String key, String noun) {
            this.key = key;
            this.noun = noun;
        }

        /** The field that lists such parts. */
        public String key() {
            return key;
        }

        /** A command is installed as a skill, so the two share their names. */
        public boolean isInStore() {
            return this == SKILL || this == COMMAND;
        }

        /** Whether each agent gets a file that is made from it. */
        public boolean isGenerated() {
            return this == SUBAGENT || this == RULE;
        }

        @Override
        public String toString() {
            return noun;
        }
    }

    public LockedPart named(String other) {
        return new LockedPart(kind, other, ownName, path);
    }
}
