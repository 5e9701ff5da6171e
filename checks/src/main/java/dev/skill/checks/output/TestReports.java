package dev.skill.checks.output;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.TreePaths;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The reports of test runners. Each failed test is a diagnostic. */
final class TestReports {
    private static final String RULE = "test";
    private static final int MOST_LINES = 8;

    private TestReports() {}

    /** Jest's JSON, which Vitest writes too. */
    static List<Diagnostic> jest(ToolOutput printed) {
        List<Diagnostic> found = new ArrayList<>();
        for (JsonValue suite : LinterJson.list(printed.json().get("testResults"))) {
            String file = suite.get("name").string();
            List<JsonValue> failed = suite.get("assertionResults").items().stream()
                    .filter(TestReports::hasFailed)
                    .toList();
            for (JsonValue test : failed) {
                String cause = String.join("\n", test.get("failureMessages").strings());
                found.add(failure(printed, file, LinterJson.text(test.get("fullName")), cause, ""));
            }
            if (failed.isEmpty() && hasFailed(suite)) {
                found.add(failure(printed, file, "the file did not run", LinterJson.text(suite.get("message")), ""));
            }
        }
        return found;
    }

    /** JUnit's XML. A test's file is its {@code file} attribute, or else its class's name. */
    static List<Diagnostic> junit(ToolOutput printed) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        List<Diagnostic> found = new ArrayList<>();
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(printed.data()));
            String file = "";
            String test = "";
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("testcase")) {
                    file = attribute(xml, "file")
                            .or(() -> attribute(xml, "classname"))
                            .orElse("");
                    test = attribute(xml, "name").orElse("");
                } else if (element.equals("failure") || element.equals("error")) {
                    String message = attribute(xml, "message").orElse("");
                    String trace = xml.getElementText();
                    String cause = trace.lines()
                            .filter(line -> line.startsWith("E  "))
                            .map(line -> line.substring(1).strip())
                            .collect(Collectors.joining("\n"));
                    found.add(failure(printed, file, test, cause.isEmpty() ? message : cause, trace));
                }
            }
        } catch (XMLStreamException e) {
            throw SkillException.refused("invalid-xml", "`its output` is not a JUnit report")
                    .causedBy(e);
        }
        return found;
    }

    private static Optional<String> attribute(XMLStreamReader xml, String name) {
        return Optional.ofNullable(xml.getAttributeValue(null, name));
    }

    private static boolean hasFailed(JsonValue result) {
        return LinterJson.text(result.get("status")).equals("failed");
    }

    private static Diagnostic failure(ToolOutput printed, String file, String test, String cause, String trace) {
        Matcher place =
                Pattern.compile(Pattern.quote(TreePaths.name(file)) + ":(\\d+)").matcher(cause + trace);
        String summary = ToolOutput.plain(cause)
                .lines()
                .takeWhile(line -> !line.matches("\\s+at .*"))
                .filter(line -> !line.isBlank())
                .limit(MOST_LINES)
                .map(String::strip)
                .collect(Collectors.joining("\n"));
        int line = place.find() ? PatternOutput.number(place.group(1)) : 0;
        return printed.diagnostic(RULE, DiagnosticLevel.ERROR, file, line, 0, test + ": " + summary);
    }
}
