package dev.skill.core.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.SkillException;

/** Any text is refused, or is a spec whose canonical text reads back the same. */
public final class SpecFuzzer {
    private SpecFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Spec spec;
        try {
            spec = Spec.parse(new String(input, UTF_8));
        } catch (SkillException e) {
            return;
        }
        PackageName name = spec.origin().defaultName();
        if (!Spec.parse(spec.toString()).equals(spec)
                || !SpecParser.parseEntry(name, spec.inManifestAs(name))
                        .spec()
                        .origin()
                        .equals(spec.origin())) {
            throw new AssertionError(new String(input, UTF_8) + " changes when it is written as " + spec);
        }
    }
}
