package dev.skill.client.search;

import dev.skill.core.UserConfig;
import java.util.Optional;

/** Somewhere to search. Its setting is {@code off}, or the address to ask in place of its usual one. */
public enum Provider {
    BUILTIN("builtin"),
    NPM("npm"),
    SKILLS_SH("skills-sh"),
    CLAWHUB("clawhub");

    private final String id;

    Provider(String id) {
        this.id = id;
    }

    /** Its key in the user's configuration. */
    public String key() {
        return "search." + id;
    }

    public boolean isOff(UserConfig config) {
        return config.get(key()).filter(value -> value.matches("(?i)off|false")).isPresent();
    }

    /** Where the user has moved it to. */
    public Optional<String> address(UserConfig config) {
        return config.get(key()).filter(value -> !value.matches("(?i)on|true|off|false"));
    }

    @Override
    public String toString() {
        return id;
    }
}
