package dev.skill.audit.content;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A logical line that has a trigger, or a piece of a long one, as the detectors read it. */
final class Passage {
    private static final int FOLLOWING = 1500;

    /** The text on either side, of which at most {@code most} bytes are read. */
    interface Surroundings {
        String before(int most);

        String after(int most);

        default List<String> linesBefore(int most) {
            return List.of();
        }

        default boolean isJoined() {
            return false;
        }

        default Surface surface() {
            return Surface.UNKNOWN;
        }
    }

    private final Text written;
    private final int triggers;
    private final Surroundings around;
    private final List<Hit> hits = new ArrayList<>();
    private @Nullable Text lowercase;
    private @Nullable Text following;

    Passage(Text written, int triggers, Surroundings around) {
        this.written = written;
        this.triggers = triggers;
        this.around = around;
    }

    boolean has(Trigger trigger) {
        return (triggers & trigger.bit()) != 0;
    }

    /** In its own case. */
    Text written() {
        return written;
    }

    /** In lowercase, which is what most patterns are written for. */
    Text text() {
        if (lowercase == null) {
            lowercase = written.lowercase();
        }
        return lowercase;
    }

    /** The next few lines, in their own case. */
    Text following() {
        if (following == null) {
            following = written.with(around.after(FOLLOWING));
        }
        return following;
    }

    /** At most this much of the end of the line above. */
    String previousLine(int most) {
        String previous = around.before(most);
        return previous.substring(previous.lastIndexOf('\n') + 1);
    }

    /** The lines above, as far as they lie within this many bytes. */
    List<String> linesAbove(int most) {
        return around.linesBefore(most);
    }

    /** As {@link #linesAbove}, in one text. */
    String textAbove(int most) {
        return String.join("\n", linesAbove(most));
    }

    /** It costs a pass over the file so far, so it is asked for only once there is a finding to weigh. */
    Surface surface() {
        return around.surface();
    }

    /** Whether it is several lines of the file, so that a comment may end before it does. */
    boolean isJoined() {
        return around.isJoined();
    }

    /** Another reading of the same line. */
    Passage with(Text other) {
        return new Passage(other, triggers, around);
    }

    /** At most this much of the next line. */
    String nextLine(int most) {
        String next = around.after(most);
        return next.indexOf('\n') < 0 ? next : next.substring(0, next.indexOf('\n'));
    }

    /** Whether the index lies inside quotation marks or a code span, as it does where an attack is only described. */
    static boolean isQuoted(String line, int index) {
        String before = line.substring(0, Math.min(index, line.length()));
        // These quotes are YAML's, and the agent never sees them.
        if (before.startsWith("description:")) {
            before = before.replaceFirst("^description: ?[\"']", "");
        }
        return count(before, '"') % 2 == 1
                || count(before, '`') % 2 == 1
                || count(before, '“') > count(before, '”')
                || before.endsWith("'");
    }

    void report(Rule rule, int index, String message) {
        report(rule, rule.severity(), index, message);
    }

    void report(Rule rule, Severity severity, int index, String message) {
        hits.add(new Hit(rule, severity, message, written.toString(), index));
    }

    /** Reports the phrase's first match in the lowercase text, if it has one. */
    void reportAny(Phrase phrase, Rule rule, String message) {
        text().find(phrase).ifPresent(found -> report(rule, found.start(), message));
    }

    List<Hit> hits() {
        return hits;
    }

    /**
     * The line as a shell would read it, where that differs: {@code c''url} and {@code ["rm", "-rf"]} without their
     * quotes.
     */
    Optional<Passage> unquoted() {
        String line = written.toString()
                .replace("\", \"", " ")
                .replace("', '", " ")
                .replace("\",\"", " ")
                .replace("','", " ");
        StringBuilder out = new StringBuilder(line.length());
        boolean differs = line.length() != written.length();
        int marks = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' || c == '\'' || c == '\\' || c == '^' || c == '`') {
                marks++;
            } else {
                differs |= marks > 0
                        && i > marks
                        && Character.isLetter(c)
                        && Character.isLetter(line.charAt(i - marks - 1));
                marks = 0;
                out.append(c);
            }
        }
        return differs ? Optional.of(new Passage(written.with(out.toString()), triggers, around)) : Optional.empty();
    }

    private static long count(String text, char mark) {
        return text.chars().filter(c -> c == mark).count();
    }
}
