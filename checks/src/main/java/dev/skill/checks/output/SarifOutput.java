package dev.skill.checks.output;

import static java.util.Objects.requireNonNullElse;

import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.result.DiagnosticLevel;
import dev.skill.core.json.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;

/** SARIF 2.1.0. */
final class SarifOutput {
    private SarifOutput() {}

    static List<Diagnostic> read(ToolOutput printed) {
        return LinterJson.list(printed.json().get("runs")).stream()
                .flatMap(run -> run.get("results").items().stream())
                .filter(result -> result.get("suppressions").items().isEmpty())
                .map(result -> {
                    JsonValue place = result.get("locations").items().stream()
                            .findFirst()
                            .orElse(result)
                            .get("physicalLocation");
                    return printed.diagnostic(
                            LinterJson.text(result.get("ruleId")),
                            DiagnosticLevel.of(
                                    result.get("level").optionalString().orElse("warning")),
                            path(LinterJson.text(place.get("artifactLocation").get("uri"))),
                            place.get("region").get("startLine").integer(0),
                            place.get("region").get("startColumn").integer(0),
                            LinterJson.text(result.get("message").get("text")));
                })
                .toList();
    }

    /** Many tools write a plain path where the standard asks for a URI. */
    private static String path(String uri) {
        try {
            return requireNonNullElse(new URI(uri).getPath(), uri).replaceFirst("^/([A-Za-z]:/)", "$1");
        } catch (URISyntaxException e) {
            return uri.replaceFirst("^file:(//)?", "");
        }
    }
}
