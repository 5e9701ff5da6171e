package dev.skill.cli.checks;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Tool;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Table;
import dev.skill.core.json.Json;
import dev.skill.core.text.Words;
import java.util.List;

/** Prints the installed checks. */
final class CheckListing {
    private CheckListing() {}

    static void print(List<Check> checks, Output output) {
        if (output.wantsJson()) {
            ObjectNode json = Json.object();
            ArrayNode items = json.putArray("checks");
            for (Check check : checks) {
                ObjectNode item = items.addObject()
                        .put("check", check.id())
                        .put("phase", check.phase().toString());
                item.set("tools", Json.strings(tools(check)));
                item.set("files", Json.strings(files(check)));
            }
            output.json(json);
        } else if (checks.isEmpty()) {
            output.status("No checks are installed");
        } else {
            Table.cut(
                            checks.stream()
                                    .map(check -> List.of(
                                            check.id(),
                                            check.phase().toString(),
                                            String.join(", ", tools(check)),
                                            Words.shortened(String.join(" ", files(check)), 44)))
                                    .toList(),
                            output.columns())
                    .forEach(output::line);
        }
    }

    private static List<String> tools(Check check) {
        return check.alternatives().stream().map(Tool::name).distinct().toList();
    }

    private static List<String> files(Check check) {
        return check.alternatives().stream()
                .flatMap(tool -> tool.scope().files().patterns().stream())
                .distinct()
                .toList();
    }
}
