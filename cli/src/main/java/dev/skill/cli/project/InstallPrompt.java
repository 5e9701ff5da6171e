package dev.skill.cli.project;

import dev.skill.audit.capability.Capabilities;
import dev.skill.audit.capability.Gain;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Prompt;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Ancestry;
import dev.skill.operations.install.InstallQuestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** An install's questions, at the terminal. */
public record InstallPrompt(Prompt prompt, Output output, boolean verbose) implements InstallQuestions {
    private static final int NAMES_SHOWN = 12;

    @Override
    public boolean isInteractive() {
        return prompt.isInteractive();
    }

    @Override
    public boolean confirm(String question) {
        return prompt.confirm(question);
    }

    @Override
    public List<String> chooseSkills(PackageName owner, List<FoundSkill> offered, List<String> installed) {
        return new Picker(offered, installed, prompt, output).pick(owner);
    }

    @Override
    public void showGains(List<Gain> gains, Ancestry ancestry) {
        output.message(Styled.yellow("This update can do more than what is installed:"));
        for (Gain gain : gains) {
            output.message(
                    " ",
                    Styled.bold(gain.after().name()),
                    " " + InstallReport.versions(gain.before(), gain.after())
                            + (gain.before().isEmpty() ? ", new" : "")
                            + ancestry.through(gain.after().name()));
            gain.capabilities().stream()
                    .collect(Collectors.groupingBy(Capabilities::kindOf, LinkedHashMap::new, Collectors.toList()))
                    .forEach((kind, some) -> output.message(
                            Styled.yellow("   + "), Capabilities.describe(some, verbose ? some.size() : NAMES_SHOWN)));
        }
    }
}
