package dev.skill.core.spec;

import dev.skill.core.text.Percent;

/** The syntax of a package URL (purl). A source that has no purl type of its own is {@code generic}. */
final class PackageUrls {
    private PackageUrls() {}

    static String of(String type, String path, Object version) {
        return "pkg:" + type + "/" + encode(path, "/") + "@" + encode(version.toString(), "");
    }

    /** A purl never escapes a colon. */
    static String encode(String text, String kept) {
        return Percent.encode(text, ":" + kept);
    }
}
