package dev.skill.audit.content;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A regular expression that is compiled when it is first needed. */
final class Phrase {
    private final String regex;
    private volatile @Nullable Pattern compiled;

    Phrase(String regex) {
        this.regex = regex;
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
