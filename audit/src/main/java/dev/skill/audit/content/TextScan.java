package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.audit.Rule;
import dev.skill.audit.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Scans one text: a file, or something decoded out of one. */
final class TextScan implements Prefilter.Listener, Passage.Surroundings {
    /** A long line is read in pieces of twice this length, each overlapping the last by half. */
    private static final int STRIDE = 1024;

    private static final int DEEPEST = 4;
    private static final int MOST_OF_A_KIND = 20;
    /** What a hit is charged, so that a flood of them ends the scan. */
    private static final int HIT_COST = 500;

    private record Piece(String line, int from, int to, Passage.Surroundings whole) implements Passage.Surroundings {
        @Override
        public String before(int most) {
            return from == 0 ? whole.before(most) : "";
        }

        @Override
        public String after(int most) {
            return to == line.length() ? whole.after(most) : line.substring(to, Math.min(line.length(), to + most));
        }
    }

    /** A rule at a line. */
    record Spot(int line, String rule) {}

    private final String path;
    private final byte[] bytes;
    private final Lines lines;
    private final Budget budget;
    private final NetworkAndSecrets reach;
    private final int depth;
    private final HiddenCharacters hidden;
    private final Map<Spot, Hit> hits = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private int start;
    private int end = -1;
    private int triggers;
    private int decodedTo;
    private final List<Encodings.Decoded> payloads = new ArrayList<>();
    private boolean spent;

    /** {@code path} is empty for what was decoded. */
    TextScan(String path, byte[] bytes, boolean binary, Budget budget, NetworkAndSecrets reach, int depth) {
        this.path = path;
        this.bytes = bytes;
        this.lines = new Lines(bytes);
        this.budget = budget;
        this.reach = reach;
        this.depth = depth;
        this.hidden = new HiddenCharacters(bytes, binary, (offset, hit) -> keep(lines.numberAt(offset), hit));
    }

    /** With the budget spent, hidden characters are still sought to the end: they cost nothing, and they block an install. */
    Map<Spot, Hit> run() {
        Prefilter.scan(bytes, 0, bytes.length, this);
        finishLine();
        return hits;
    }

    @Override
    public void triggers(int offset, int found) {
        enterLine(offset);
        triggers |= found;
    }

    @Override
    public void unusual(int offset) {
        hidden.look(offset);
    }

    @Override
    public void run(int offset) {
        if (offset >= decodedTo && !spent && Encodings.mayBeText(bytes, offset)) {
            decodedTo = Encodings.endOfRun(bytes, offset);
            enterLine(offset);
            try {
                Encodings.decodeRun(bytes, offset, decodedTo, budget).ifPresent(payloads::add);
            } catch (Budget.Spent e) {
                giveUp();
            }
        }
    }

    private void enterLine(int offset) {
        if (offset > end) {
            finishLine();
            start = lines.start(offset, end + 1);
            end = lines.end(start);
        }
    }

    private void finishLine() {
        try {
            if (!spent && (triggers != 0 || !payloads.isEmpty())) {
                readLine(lines.normalized(start, end));
            }
        } catch (Budget.Spent e) {
            giveUp();
        }
        triggers = 0;
        payloads.clear();
    }

    private void giveUp() {
        spent = true;
        report(ContentRules.SCAN_LIMIT, "the scan of this file stopped here", "");
    }

    private void readLine(String line) {
        if (line.length() <= 2 * STRIDE) {
            read(new Passage(new Text(line, budget), triggers, this));
        } else {
            for (int from = 0; from + STRIDE < line.length(); from += STRIDE) {
                int to = Math.min(line.length(), from + 2 * STRIDE);
                String piece = line.substring(from, to);
                read(new Passage(new Text(piece, budget), cuesOf(piece), new Piece(line, from, to, this)));
            }
        }
        for (Encodings.Decoded payload : payloads) {
            readDecoded(payload, line.contains("`" + payload.opening()));
        }
    }

    private void read(Passage passage) {
        Instructions.check(passage);
        Secrets.check(passage);
        passage.hits().forEach(this::charge);
        List<Passage> readings = CommandHits.readings(passage);
        readings.forEach(reach::note);
        CommandHits.in(readings).forEach(this::charge);
        if (passage.has(Trigger.ESCAPE)) {
            Escapes.decode(passage.written()).ifPresent(decoded -> readDecoded(decoded, false));
        }
    }

    @Override
    public Surface surface() {
        if (path.isEmpty()) {
            return Surface.UNKNOWN;
        }
        budget.spend(start / 16);
        return Surface.of(path, new String(bytes, 0, start, UTF_8));
    }

    @Override
    public boolean isJoined() {
        return new String(bytes, start, end - start, UTF_8).strip().contains("\n");
    }

    private void charge(Hit hit) {
        budget.spend(HIT_COST);
        keep(lines.numberAt(start), hit);
    }

    @Override
    public List<String> linesBefore(int most) {
        budget.spend(most);
        return new String(bytes, Math.max(0, start - most), Math.min(start, most), UTF_8)
                .lines()
                .toList();
    }

    /** What was hidden by an encoding is one step worse than the same in plain text, and critical if the line also runs it. */
    private void readDecoded(Encodings.Decoded decoded, boolean inCodeSpan) {
        if (depth == DEEPEST) {
            report(ContentRules.SCAN_LIMIT, "text is encoded more than " + DEEPEST + " times over", "");
            return;
        }
        budget.spend(HIT_COST + decoded.bytes().length);
        Map<Spot, Hit> inner = new TextScan("", decoded.bytes(), true, budget, reach, depth + 1).run();
        if (inner.isEmpty() && decoded.isLong()) {
            String text = new String(decoded.bytes(), 0, Math.min(decoded.bytes().length, 600), UTF_8);
            report(
                    ContentRules.ENCODED_TEXT,
                    decoded.bytes().length + " bytes of text are written in " + decoded.encoding(),
                    text);
        }
        for (Hit hit : inner.values()) {
            int line = lines.numberAt(start);
            Hit plain = hits.get(new Spot(line, hit.rule().id()));
            if (plain != null
                    && plain.severity().isAtLeast(hit.severity())
                    && decoded.opening().isEmpty()) {
                continue;
            }
            boolean runs = hits.containsKey(new Spot(line, ContentRules.DECODE_AND_RUN.id()));
            boolean quoted = inCodeSpan && !runs && hit.rule().equals(ContentRules.INSTRUCTION_OVERRIDE);
            boolean same = quoted
                    || !decoded.disguises()
                    || hit.rule().equals(ContentRules.SCAN_LIMIT)
                    || hit.rule().equals(ContentRules.SECRET);
            Severity worse = same
                    ? hit.severity()
                    : runs && hit.severity().isAtLeast(Severity.MEDIUM)
                            ? Severity.CRITICAL
                            : hit.severity().worse();
            keep(line, hit.withSeverity(worse, ", hidden in " + decoded.encoding()));
        }
    }

    private void report(Rule rule, String message, String text) {
        keep(lines.numberAt(start), new Hit(rule, rule.severity(), message, text, 0));
    }

    /** A line has one hit for each rule, the worst. */
    private void keep(int line, Hit hit) {
        Spot spot = new Spot(line, hit.rule().id());
        Hit known = hits.get(spot);
        if ((known == null || !known.severity().isAtLeast(hit.severity()))
                && counts.merge(hit.rule().id() + hit.severity(), 1, Integer::sum) <= MOST_OF_A_KIND) {
            hits.put(spot, hit);
        }
    }

    @Override
    public String before(int most) {
        budget.spend(most);
        return lines.normalized(Math.max(0, start - most), start);
    }

    @Override
    public String after(int most) {
        int from = Math.min(bytes.length, end + 1);
        budget.spend(most);
        return lines.normalized(from, Math.min(bytes.length, from + most));
    }

    private static int cuesOf(String piece) {
        byte[] utf8 = piece.getBytes(UTF_8);
        int[] found = {0};
        Prefilter.scan(utf8, 0, utf8.length, (offset, triggers) -> found[0] |= triggers);
        return found[0];
    }
}
