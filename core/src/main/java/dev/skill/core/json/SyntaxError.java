package dev.skill.core.json;

import dev.skill.core.SkillException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Where and why a document is not valid JSON or YAML. It is the cause of the refusal that the user reads. */
public final class SyntaxError extends Exception {
    private final int line;
    private final String problem;
    private final boolean repeatedKey;

    /** The line counts from 1, and is 0 if unknown. */
    SyntaxError(int line, String problem, boolean repeatedKey) {
        super((line > 0 ? "line " + line + ": " : "") + problem);
        this.line = line;
        this.problem = problem;
        this.repeatedKey = repeatedKey;
    }

    public static Optional<SyntaxError> behind(SkillException refusal) {
        return Stream.<Throwable>iterate(refusal, Objects::nonNull, Throwable::getCause)
                .filter(SyntaxError.class::isInstance)
                .map(SyntaxError.class::cast)
                .findFirst();
    }

    /** The first line, if the parser named none. */
    public int line() {
        return Math.max(1, line);
    }

    public String problem() {
        return problem;
    }

    public boolean isRepeatedKey() {
        return repeatedKey;
    }

    SkillException refusal(String document, String format) {
        return SkillException.refused(
                        "invalid-" + format.toLowerCase(Locale.ROOT),
                        "`" + document + "` is not valid " + format + ": " + getMessage())
                .causedBy(this);
    }
}
