package dev.skill.audit.diff;

import static dev.skill.audit.diff.LockDiffMarkdown.code;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.audit.Finding;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Printable;
import dev.skill.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The description of an update's pull request. Packages' text stands only in code spans and code blocks, and no line
 * starts with it, since GitLab runs a line such as {@code /merge}.
 *
 * @param findings those that the earlier releases did not have
 * @param uncompared the packages whose earlier text cannot be had
 */
public record PullRequestText(
        String ref, LockDiff locks, List<Finding> findings, List<SkillChange> changes, List<PackageName> uncompared) {
    private static final String FENCE = "`".repeat(8);
    private static final int LONGEST_LINE = 2000;
    private static final int MOST_FINDINGS = 50;
    private static final String CUT =
            "\n**Some of this is left out to fit.** See the rest in the changed files, or with `skill diff` and `skill audit`.\n";

    /** A host may close the issue that follows such a word, even in code. */
    private static final Pattern CLOSING = Pattern.compile(
            "(?i)\\b((?:clos|fix|resolv|implement)[a-z]{0,3}:?) (?= *(?:issues? +)?\\S*(?:#|/issues/)\\d)");

    /** Where it is posted, with the bytes that it may have there. */
    public enum Forge {
        GITHUB(65_536),
        GITLAB(1_000_000);

        private final int limit;

        Forge(int limit) {
            this.limit = limit;
        }
    }

    /** What matters most comes first, and a cut never falls within a span or a block. */
    public String markdown(Forge forge) {
        List<String> summary = new ArrayList<>(
                LockDiffMarkdown.of(locks, ref).lines().map(line -> line + "\n").toList());
        int firstPackage = (int)
                summary.stream().takeWhile(line -> !line.startsWith("### `")).count();
        summary.addAll(firstPackage, findingLines());
        uncompared.forEach(name -> summary.add("\nThe earlier text of " + code(name)
                + " cannot be had, so its changes are not shown and all its findings are.\n"));

        StringBuilder page = new StringBuilder();
        int room = forge.limit - CUT.length();
        boolean cut = false;
        for (String part : Stream.concat(summary.stream(), diffBlocks()).toList()) {
            String inert = CLOSING.matcher(part).replaceAll("$1\\\\u{20}");
            int size = inert.getBytes(UTF_8).length;
            if (size > room) {
                cut = true;
            } else {
                page.append(inert);
                room -= size;
            }
        }
        return page + (cut ? CUT : "");
    }

    private List<String> findingLines() {
        if (findings.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of("\n### " + Words.count(findings.size(), "new finding") + "\n\n"));
        findings.stream()
                .sorted()
                .limit(MOST_FINDINGS)
                .forEach(finding -> lines.add("- **" + finding.severity() + "** "
                        + code(finding.rule().id()) + " in " + code(finding.place()) + ": "
                        + code(shortened(finding.message())) + "\n"));
        lines.add(findings.size() > MOST_FINDINGS ? "- and " + (findings.size() - MOST_FINDINGS) + " more\n\n" : "\n");
        return lines;
    }

    /** Prose before scripts and data. */
    private Stream<String> diffBlocks() {
        return Stream.of(true, false)
                .flatMap(prose -> changes.stream()
                        .flatMap(skill -> skill.files().stream()
                                .filter(file ->
                                        file.path().toLowerCase(Locale.ROOT).endsWith(".md") == prose)
                                .map(file -> file.patch(skill.folder()).stream()
                                        .map(line -> Printable.line(
                                                        shortened(line).replace("\t", "    "))
                                                .replace(FENCE, "\\u{60}".repeat(FENCE.length())))
                                        .collect(Collectors.joining(
                                                "\n", "\n" + FENCE + "diff\n", "\n" + FENCE + "\n")))));
    }

    private static String shortened(String line) {
        return line.codePointCount(0, line.length()) <= LONGEST_LINE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE)) + " [the rest of this line is left out]";
    }
}
