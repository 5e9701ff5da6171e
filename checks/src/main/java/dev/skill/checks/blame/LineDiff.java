package dev.skill.checks.blame;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** How one text became another, by lines. Lines count from 0, and keep their endings and their bytes. */
record LineDiff(List<String> before, List<String> after, List<Hunk> hunks) {
    /** The search takes the square of the length, so a longer stretch counts as one hunk. */
    private static final int MOST_LINES = 40_000;

    private static final Pattern LINE = Pattern.compile("[^\\n]*+\\n|[^\\n]++");

    /** The lines from {@code start} up to {@code end} became those from {@code newStart} up to {@code newEnd}. */
    record Hunk(int start, int end, int newStart, int newEnd) {}

    static LineDiff of(byte[] earlier, byte[] later) {
        List<String> before = lines(earlier);
        List<String> after = lines(later);
        int shorter = Math.min(before.size(), after.size());
        int head = 0;
        while (head < shorter && before.get(head).equals(after.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
            tail++;
        }
        Hunk whole = new Hunk(head, before.size() - tail, head, after.size() - tail);
        List<String> from = before.subList(head, whole.end());
        List<String> to = after.subList(head, whole.newEnd());
        if (from.size() + to.size() > MOST_LINES) {
            return new LineDiff(before, after, List.of(whole));
        }
        List<Hunk> hunks = new ArrayList<>();
        for (var delta :
                DiffUtils.diff(from, to, new MyersDiffWithLinearSpace<>()).getDeltas()) {
            int start = head + delta.getSource().getPosition();
            int newStart = head + delta.getTarget().getPosition();
            // The library gives a replacement as a deletion and an insertion.
            Hunk last = hunks.isEmpty() || hunks.get(hunks.size() - 1).end() < start
                    ? null
                    : hunks.remove(hunks.size() - 1);
            hunks.add(new Hunk(
                    last == null ? start : last.start(),
                    start + delta.getSource().size(),
                    last == null ? newStart : last.newStart(),
                    newStart + delta.getTarget().size()));
        }
        return new LineDiff(before, after, hunks);
    }

    static List<String> lines(byte[] bytes) {
        return LINE.matcher(new String(bytes, ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** The hunk that rewrote this earlier line; for a line that only moved, one of just that line. */
    Hunk fateOf(int line) {
        int shift = 0;
        for (Hunk hunk : hunks) {
            if (line < hunk.start()) {
                break;
            }
            if (line < hunk.end()) {
                return hunk;
            }
            shift = hunk.newEnd() - hunk.end();
        }
        return new Hunk(line, line + 1, line + shift, line + shift + 1);
    }

    /** The later lines that were written. */
    BitSet written() {
        BitSet written = new BitSet();
        hunks.forEach(hunk -> written.set(hunk.newStart(), hunk.newEnd()));
        return written;
    }
}
