package dev.skill.core.spec;

import dev.skill.core.SkillException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** {@code name} or {@code @scope/name}. Wider than npm's rule, since a folder or a repository may be named in any script. */
public record PackageName(String text) implements Comparable<PackageName> {
    private static final String PART = "[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}._~-]*";
    private static final Pattern VALID = Pattern.compile("(@" + PART + "/)?" + PART);
    private static final int LONGEST = 214;

    public PackageName {
        if (!isValid(text)) {
            throw SkillException.refused(
                    "invalid-name", "`" + text + "` is not a package name such as `review` or `@acme/review`");
        }
    }

    public static boolean isValid(String text) {
        return text.length() <= LONGEST && VALID.matcher(text).matches();
    }

    /** A name made from a folder's, a repository's or a host's. */
    public static PackageName derivedFrom(String label) {
        String safe = Normalizer.normalize(label, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}._-]+", "-")
                .replaceAll("^[\\p{M}._-]+|[.-]+$", "");
        return new PackageName(isValid(safe) ? safe : "package");
    }

    /** With its {@code @}. */
    public Optional<String> scope() {
        return text.startsWith("@") ? Optional.of(text.substring(0, text.indexOf('/'))) : Optional.empty();
    }

    public String unscoped() {
        return text.substring(text.indexOf('/') + 1);
    }

    public boolean isBuiltin() {
        return text.startsWith("@builtin/");
    }

    @Override
    public int compareTo(PackageName other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
