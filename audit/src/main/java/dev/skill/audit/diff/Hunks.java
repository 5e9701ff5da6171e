package dev.skill.audit.diff;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.Change;
import com.github.difflib.patch.DeltaType;
import com.github.difflib.patch.Patch;
import dev.skill.audit.content.Budget;
import java.util.ArrayList;
import java.util.List;

/** The hunks of a unified diff. CRLF counts as LF, as it does in a skill's hash. */
public final class Hunks {
    private static final int CONTEXT = 3;
    private static final String UNENDED = "\\ No newline at end of file";

    /** The shortest diff takes quadratic time, which a package must not be able to spend. */
    private static final int MOST_COMPARISONS = 5_000_000;

    private Hunks() {}

    static List<String> between(String before, String after) {
        return between(lines(before), lines(after));
    }

    /** Of lines that keep their line ends. */
    public static List<String> between(List<String> old, List<String> now) {
        List<String> hunks = new ArrayList<>();
        UnifiedDiffUtils.generateUnifiedDiff("", "", old, patch(old, now), CONTEXT).stream()
                .skip(2)
                .forEach(line -> {
                    if (line.startsWith("@@")) {
                        // The library starts an empty side at line 1, where git expects 0.
                        hunks.add(line.replace("-1,0 ", "-0,0 ").replace("+1,0 ", "+0,0 "));
                    } else if (line.endsWith("\n")) {
                        hunks.add(line.substring(0, line.length() - 1));
                    } else {
                        hunks.addAll(List.of(line, UNENDED));
                    }
                });
        return hunks;
    }

    public static Patch<String> patch(List<String> old, List<String> now) {
        Budget budget = new Budget(MOST_COMPARISONS);
        try {
            return DiffUtils.diff(old, now, (a, b) -> {
                budget.spend(1);
                return a.equals(b);
            });
        } catch (Budget.Spent e) {
            return Patch.generate(old, now, List.of(new Change(DeltaType.CHANGE, 0, old.size(), 0, now.size())));
        }
    }

    /** Each line keeps its line feed, so that a last line without one differs from the same line with one. */
    public static List<String> lines(String text) {
        return text.isEmpty() ? List.of() : List.of(text.replace("\r\n", "\n").split("(?<=\n)"));
    }
}
