package dev.skill.audit.policy;

import dev.skill.core.glob.Glob;
import java.util.Locale;

/** A text in which {@code *} stands for any characters. */
record PolicyPattern(String text) {
    /** For what is denied, which should catch too much rather than too little: in any case, and across slashes. */
    boolean matchesLoosely(String other) {
        return matches(text.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    }

    /**
     * For a source that is allowed, with the folders below it. A star stays within its segment, so that the one in
     * {@code https://*.acme.example} cannot stand for another host and a path. GitHub and GitLab ignore case.
     */
    boolean covers(String source) {
        boolean fold = text.startsWith("github:") || text.startsWith("gitlab:");
        String[] wanted = (fold ? text.toLowerCase(Locale.ROOT) : text)
                .replaceFirst("(?<!/)/$", "")
                .split("/", -1);
        String[] found = (fold ? source.toLowerCase(Locale.ROOT) : source).split("[/?#\\\\]", -1);
        for (int i = 0; i < wanted.length; i++) {
            if (i >= found.length || !matches(wanted[i], found[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean matches(String pattern, String other) {
        return new Glob(pattern, Glob.Syntax.STARS).matches(other);
    }

    @Override
    public String toString() {
        return text;
    }
}
