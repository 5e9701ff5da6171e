package dev.skill.lockfile;

import dev.skill.core.SkillException;
import java.util.Locale;
import java.util.stream.Stream;

/** How agents' own folders get the store's skills: the manifest's {@code links}. */
public enum LinkMode {
    /** Links, but not for an agent that reads the store and warns of each doubled skill. */
    AUTO,
    /** Links for every chosen agent. */
    ALL,
    /** As {@link #AUTO}, with copies in place of links. */
    COPY;

    static LinkMode parse(String text) {
        return Stream.of(values())
                .filter(mode -> mode.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                        () -> SkillException.refused("invalid-field", "`" + text + "` is not `auto`, `all` or `copy`"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
