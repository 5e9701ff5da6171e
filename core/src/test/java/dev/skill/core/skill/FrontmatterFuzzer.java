package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.tree.Content;
import java.util.Optional;

/** Any bytes are refused, or repair to a SKILL.md that reads with the same description and the new name. */
public final class FrontmatterFuzzer {
    private static final SkillName NAME = new SkillName("a");

    private FrontmatterFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        SkillDocument document;
        byte[] repaired;
        try {
            document = SkillDocument.parse(Content.of(input), "SKILL.md", Limits.STANDARD);
            document.name().flatMap(SkillName::from).ifPresent(document::repairedAs);
            repaired = document.repairedAs(NAME).bytes();
        } catch (SkillException e) {
            return;
        }
        SkillDocument again = SkillDocument.parse(Content.of(repaired), "SKILL.md", Limits.STANDARD);
        if (!again.description().equals(document.description()) || !again.name().equals(Optional.of(NAME.text()))) {
            throw new AssertionError(Json.quote(new String(input, UTF_8)) + " is badly repaired as "
                    + Json.quote(new String(repaired, UTF_8)));
        }
    }
}
