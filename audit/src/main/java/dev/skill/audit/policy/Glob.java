package dev.skill.audit.policy;

import java.util.Locale;

/** A text in which {@code *} stands for any characters. */
record Glob(String text) {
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
        String[] parts = pattern.split("\\*", -1);
        if (parts.length == 1) {
            return pattern.equals(other);
        }
        int at = other.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int i = 1; at >= 0 && i < parts.length - 1; i++) {
            int next = other.indexOf(parts[i], at);
            at = next < 0 ? -1 : next + parts[i].length();
        }
        return at >= 0 && other.substring(at).endsWith(parts[parts.length - 1]);
    }

    @Override
    public String toString() {
        return text;
    }
}
