package dev.skill.agents;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The moments of a turn at which an agent calls us. */
public enum HookEvent {
    START,
    EDIT,
    STOP;

    public static @Nullable HookEvent find(String word) {
        for (HookEvent event : values()) {
            if (event.toString().equals(word)) {
                return event;
            }
        }
        return null;
    }

    /** An agent's name for this event. */
    String choose(String start, String edit, String stop) {
        return this == START ? start : this == EDIT ? edit : stop;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
