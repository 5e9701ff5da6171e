package dev.skill.cli.review;

import dev.skill.audit.context.AgentContext;
import dev.skill.audit.context.ContextItem;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** One agent's context as bars, within 80 columns. A whole bar is the agent's budget, or the largest row if that is more. */
final class ContextChart {
    private static final int LABEL = 46;
    private static final int NUMBER = 11;
    private static final int LONGEST_BAR = 22;
    private static final int MOST_ALWAYS = 12;
    private static final int MOST_ON_DEMAND = 5;

    private final AgentContext context;
    private final Output output;
    private final boolean all;
    private final long scale;
    private final int room;

    ContextChart(AgentContext context, Output output, boolean all) {
        this.context = context;
        this.output = output;
        this.all = all;
        this.room = Math.max(1, Math.min(LONGEST_BAR, output.columns() - LABEL - NUMBER - 1));
        this.scale = Math.max(Math.max(1, context.budget()), context.alwaysTokens());
    }

    void print() {
        output.line(
                Styled.bold(context.agent().displayName()),
                Styled.dim("  budget " + number(context.budget()) + " tokens, 5% of a window of "
                        + number(context.window())));
        double share = 100.0 * context.alwaysTokens() / context.window();
        String total = bar(context.alwaysTokens());
        output.line(
                Styled.bold(cell(
                        String.format(Locale.ROOT, "  Every turn: %.1f%% of the window", share),
                        context.alwaysTokens())),
                context.alwaysTokens() > context.budget() ? Styled.red(total) : Styled.green(total),
                Styled.dim("·".repeat(room - total.length())));
        rows(context.always(), MOST_ALWAYS, true);
        if (context.saving().skills() > 0) {
            output.line(Styled.green(cell(
                            "  Saved by " + Words.count(context.saving().skills(), "disabled skill"),
                            context.saving().tokens())
                    .stripTrailing()));
        }
        if (!context.onDemand().isEmpty()) {
            output.line(
                    Styled.bold(cell("  On demand", context.onDemandTokens()).stripTrailing()));
            rows(context.onDemand(), MOST_ON_DEMAND, false);
        }
        output.line("");
    }

    private void rows(List<ContextItem> loads, int most, boolean always) {
        List<ContextItem> sorted = loads.stream()
                .sorted(Comparator.comparingInt(ContextItem::tokens).reversed())
                .toList();
        int shown = all || sorted.size() <= most + 1 ? sorted.size() : most;
        for (ContextItem load : sorted.subList(0, shown)) {
            String label = (load.kind() == ContextItem.Kind.SKILL ? "skill " : "") + load.name();
            String bar = bar(load.tokens());
            output.line(
                    cell("    " + fit(label, load.note()), load.tokens()), always ? Styled.cyan(bar) : Styled.dim(bar));
        }
        if (shown < sorted.size()) {
            long rest =
                    sorted.stream().skip(shown).mapToLong(ContextItem::tokens).sum();
            output.line(Styled.dim(cell("    " + (sorted.size() - shown) + " more (see --all)", rest)
                    .stripTrailing()));
        }
    }

    private String bar(long tokens) {
        return "█".repeat((int) Math.min(room, Math.round((double) room * tokens / scale)))
                + (tokens > 0 && 2L * room * tokens < scale ? "▏" : "");
    }

    private static String cell(String label, long tokens) {
        return label + " ".repeat(Math.max(0, LABEL - Table.width(label))) + String.format("%10s ", number(tokens));
    }

    /** The end of a path tells most, so a long one loses its start; the note goes first. */
    private static String fit(String name, String note) {
        int space = LABEL - 4;
        String whole = Printable.line(note.isEmpty() ? name : name + " (" + note + ")");
        String text = Printable.line(name);
        if (Table.width(whole) <= space || Table.width(text) <= space) {
            return Table.width(whole) <= space ? whole : text;
        }
        text = text.substring(Math.max(0, text.length() - space));
        while (Table.width(text) >= space || Character.isLowSurrogate(text.charAt(0))) {
            text = text.substring(1);
        }
        return "…" + text;
    }

    private static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
