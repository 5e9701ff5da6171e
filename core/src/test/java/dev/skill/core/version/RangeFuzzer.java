package dev.skill.core.version;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The input is a range and, on its last line, a version. */
public final class RangeFuzzer {
    private RangeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        int cut = text.lastIndexOf('\n') + 1;
        Version version = Version.loose(text.substring(cut)).orElse(Version.ZERO);
        VersionRange.tryParse(text.substring(0, cut)).ifPresent(range -> {
            if (VersionRange.parse(range.toString()).contains(version) != range.contains(version)
                    || (range.contains(version) && !range.spans(version))) {
                throw new AssertionError(range + " is inconsistent about " + version);
            }
        });
        if (Version.strict(version.toString()).isPresent()
                && !VersionRange.parse("^" + version).contains(version)) {
            throw new AssertionError(version + " is outside its own range");
        }
    }
}
