package dev.skill.cli.living;

import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.operations.personal.Disable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells how skills were turned off or on, and which agents did not follow. */
final class DisableReport {
    private static final int SHOWN = 4;

    private DisableReport() {}

    static void print(Disable.Result result, Output output) {
        if (output.wantsJson()) {
            output.json(result.toJson());
        }
        printBackups(result.backups(), output);
        String verb = result.dryRun()
                ? (result.disabled() ? "Would disable" : "Would enable")
                : (result.disabled() ? "Disabled" : "Enabled");
        output.status(
                Styled.green(verb),
                " " + Words.quoted(result.skills().isEmpty() ? result.packages() : result.skills(), SHOWN)
                        + (result.disabled() ? " for you" : ""));
        if (!result.leftOut().isEmpty()) {
            output.status("  left out of this checkout: " + Words.listed(result.leftOut(), SHOWN));
        }
        result.settings().stream()
                .map(setting -> "  " + setting.agent().displayName() + ": " + setting.file())
                .distinct()
                .forEach(output::status);
        result.unchanged().stream()
                .collect(Collectors.groupingBy(Disable.Unchanged::agent, LinkedHashMap::new, Collectors.toList()))
                .forEach((agent, skills) -> output.warn(
                        agent.displayName() + (result.disabled() ? " still loads " : " still leaves out ")
                                + Words.quoted(skills, Disable.Unchanged::skill, SHOWN) + ": ",
                        skills.get(0).reason()));
        if (!result.stays().isEmpty()) {
            output.warn(
                    "agents still load what the project shares with the team: " + Words.listed(result.stays(), SHOWN));
        }
    }

    static void printBackups(Map<String, String> backups, Output output) {
        backups.forEach((from, to) -> output.message("Saved a backup of `" + from + "` in `" + to + "`"));
    }
}
