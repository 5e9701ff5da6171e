package dev.skill.cli.terminal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The warnings and hints of an install, held until something else is printed. If they fit in the lines that are left for
 * them they are shown as they are, and otherwise one stands for all of its kind.
 */
final class Remarks {
    private static final int MOST_LINES = 12;

    /** What differs between two remarks of a kind: names, numbers, places and a closing list. */
    private static final String PARTICULARS = "`[^`]*`|\\d+|\\([^)]*\\)|(?<=findings:).*";

    /** In the order in which they get room. An alert is a warning that {@code --quiet} shows too. */
    enum Level {
        ALERT,
        WARNING,
        HINT
    }

    record Remark(Level level, String text) {}

    private final List<Remark> held = new ArrayList<>();
    private int linesLeft = MOST_LINES;
    private boolean saidWhereTheRestIs;

    void hold(Remark remark) {
        held.add(remark);
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    List<Remark> release() {
        List<Remark> all = List.copyOf(held);
        held.clear();
        List<Remark> shown = all.size() <= linesLeft ? all : grouped(all);
        linesLeft = Math.max(0, linesLeft - shown.size());
        return shown;
    }

    private List<Remark> grouped(List<Remark> all) {
        Map<Remark, List<Remark>> kinds = new LinkedHashMap<>();
        all.stream()
                .sorted(Comparator.comparing(Remark::level).thenComparing(Remark::text))
                .forEach(remark -> kinds.computeIfAbsent(
                                new Remark(remark.level(), remark.text().replaceAll(PARTICULARS, "")),
                                kind -> new ArrayList<>())
                        .add(remark));
        List<Remark> shown = new ArrayList<>();
        int hidden = 0;
        int room = Math.max(linesLeft - 1, all.stream().anyMatch(remark -> remark.level() == Level.ALERT) ? 1 : 0);
        for (List<Remark> kind : kinds.values()) {
            Remark first = kind.get(0);
            if (shown.size() >= room) {
                hidden += kind.size();
            } else {
                shown.add(
                        kind.size() == 1
                                ? first
                                : new Remark(
                                        first.level(), first.text() + " (and " + (kind.size() - 1) + " more like it)"));
            }
        }
        if (!saidWhereTheRestIs) {
            saidWhereTheRestIs = true;
            shown.add(new Remark(
                    Level.HINT,
                    (hidden == 0 ? "" : hidden + " more are not shown; ")
                            + "`--verbose` and `--json` list every warning"));
        }
        return shown;
    }
}
