package dev.skill.audit.content;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A regular expression that is compiled when it is first needed. */
final class Phrase {
    private final String regex;
    private final String[] needles;
    private volatile @Nullable Pattern compiled;

    /** {@code needles}, if there are any, spare the pattern: every match holds one of them. */
    Phrase(String regex, String... needles) {
        this.regex = regex;
        this.needles = needles;
    }

    /** With needles that several phrases share, and {@code more} of its own. */
    Phrase(String regex, List<String> shared, String... more) {
        this(regex, shared.toArray(new String[shared.size() + more.length]));
        System.arraycopy(more, 0, needles, shared.size(), more.length);
    }

    boolean mayMatch(String text) {
        for (String needle : needles) {
            if (text.contains(needle)) {
                return true;
            }
        }
        return needles.length == 0;
    }

    Matcher matcher(CharSequence text) {
        Pattern pattern = compiled;
        if (pattern == null) {
            pattern = Pattern.compile(regex);
            compiled = pattern;
        }
        return pattern.matcher(text);
    }
}
