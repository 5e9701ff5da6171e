package dev.skill.checks.hooks;

import dev.skill.agents.Adapter;
import dev.skill.agents.Payload;
import dev.skill.checks.result.Diagnostic;
import dev.skill.checks.syntax.Syntax;
import dev.skill.core.Environment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** After an edit: notes the files for the end of the turn, and checks the syntax of data files at once. */
final class EditHook {
    private EditHook() {}

    static HookResult run(Adapter agent, Payload payload, Environment environment, HookFolder state)
            throws IOException {
        Path folder = payload.folder(environment);
        List<Path> files = new ArrayList<>();
        for (String name : payload.files()) {
            files.add(folder.resolve(name).normalize());
        }
        new EditNotes(state, payload.session()).add(files);
        List<Diagnostic> problems = new ArrayList<>();
        for (Path file : files) {
            if (Syntax.handles(file.toString())) {
                for (Diagnostic found : Syntax.check(file, Feedback.nameOf(file, folder))) {
                    if (found.severity().fails()) {
                        problems.add(found);
                    }
                }
            }
        }
        return problems.isEmpty()
                ? HookResult.PASSED
                : new HookResult(HookResult.Kind.PROBLEMS, agent.afterEdit(Feedback.afterEdit(problems)), "");
    }
}
