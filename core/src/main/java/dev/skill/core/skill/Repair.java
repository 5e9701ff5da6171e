package dev.skill.core.skill;

import dev.skill.core.SkillException;
import java.util.Locale;
import java.util.stream.Stream;

/** A change made to a skill so that it works in every agent. */
public enum Repair {
    /** Saved again as UTF-8 with no byte-order mark. */
    ENCODING,
    /** The frontmatter moved to the top, or quoted where a strict parser would fail. */
    YAML,
    /** {@code name} made equal to the folder, or the file named {@code SKILL.md} in capitals. */
    NAME,
    /** Saved again as UTF-8 from a code page that was detected, such as GBK. */
    CHARSET,
    /** The files of git submodules taken in. */
    SUBMODULES,
    /** A root skill cut down to what its manifest's {@code files} lists. */
    FILES,
    /** Files from elsewhere in the package carried in, and the paths to them and to other skills rewritten. */
    REFERENCES,
    /** The manifest taken out by which Claude Code would load the folder as a plugin, and run its hooks unasked. */
    PLUGIN;

    public static Repair parse(String text) {
        return Stream.of(values())
                .filter(repair -> repair.toString().equals(text))
                .findFirst()
                .orElseThrow(() -> SkillException.refused("invalid-field", "`" + text + "` is not a repair"));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
