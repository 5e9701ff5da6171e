package dev.skill.lockfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;
import java.util.List;

/** Any text is refused, or has sides that can each be written and read back the same. */
public final class LockMergeFuzzer {
    private LockMergeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<Lock> sides;
        try {
            sides = Lock.parseSides(new String(input, UTF_8), Lock.FILE);
        } catch (SkillException e) {
            return;
        }
        for (Lock side : sides) {
            if (!Lock.parse(side.text(), Lock.FILE).text().equals(side.text())) {
                throw new AssertionError("changes when it is read back: " + side.text());
            }
        }
    }
}
