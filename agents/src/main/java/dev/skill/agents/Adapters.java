package dev.skill.agents;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agents that have formats of their own. */
public final class Adapters {
    static final Adapter CURSOR = new Cursor();
    static final Adapter COPILOT = new Copilot();

    private static final List<Adapter> ALL =
            List.of(new ClaudeCode(), new Codex(), CURSOR, new Gemini(), COPILOT, new OpenCode());

    private Adapters() {}

    public static List<Adapter> all() {
        return ALL;
    }

    /** By id or short name, in any case. */
    public static @Nullable Adapter find(String name) {
        for (Adapter adapter : ALL) {
            if (adapter.id().equalsIgnoreCase(name) || adapter.shortName().equalsIgnoreCase(name)) {
                return adapter;
            }
        }
        return null;
    }
}
