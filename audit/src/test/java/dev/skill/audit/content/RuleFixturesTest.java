package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.audit.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RuleFixturesTest {
    /** Rules whose fixtures cannot be a line of text; {@link ScannerTest} has them. */
    private static final Set<String> ELSEWHERE = Set.of("binary", "scan-limit", "secret", "drop-site");

    private record Fixture(String rule, String severity, String path, String text) {}

    static List<Fixture> fixtures() throws IOException {
        List<Fixture> all = new ArrayList<>();
        String rule = "";
        try (InputStream in = requireNonNull(RuleFixturesTest.class.getResourceAsStream("fixtures.txt"))) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.startsWith("[")) {
                    rule = line.substring(1, line.length() - 1);
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    String text = Pattern.compile("‹(\\p{XDigit}+)›")
                            .matcher(line.substring(line.indexOf(' ') + 1).replace('⏎', '\n'))
                            .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)));
                    int named = text.startsWith("«") ? text.indexOf("» ") : -1;
                    all.add(new Fixture(
                            rule,
                            line.substring(0, line.indexOf(' ')),
                            named < 0 ? "SKILL.md" : text.substring(1, named),
                            text.substring(named < 0 ? 0 : named + 2) + "\n"));
                }
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aTextGetsItsSeverityHoweverItIsSaved(Fixture fixture) {
        String text = fixture.text();
        for (byte[] saved : List.of(
                text.getBytes(UTF_8),
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16))) {
            Scan scan = Scans.scan(fixture.path(), saved);
            String worst = scan.findings().stream()
                    .filter(finding -> finding.rule().id().equals(fixture.rule()))
                    .map(finding -> finding.severity().toString())
                    .findFirst()
                    .orElse("none");
            assertThat(worst).as("%s", fixture).isEqualTo(fixture.severity());
        }
    }

    @Test
    void everyRuleHasTextsThatItMustAndMustNotHit() throws IOException {
        for (Rule rule : ContentRules.all()) {
            List<String> severities = fixtures().stream()
                    .filter(fixture -> fixture.rule().equals(rule.id()))
                    .map(Fixture::severity)
                    .toList();
            if (!ELSEWHERE.contains(rule.id())) {
                assertThat(severities)
                        .as(rule.id())
                        .contains("none", rule.severity().toString());
            }
        }
    }
}
