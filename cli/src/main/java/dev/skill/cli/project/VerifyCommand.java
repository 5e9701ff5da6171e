package dev.skill.cli.project;

import dev.skill.cli.QuickCommand;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.operations.project.Verify;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = {
            "Check that the manifest, the lock, the files and the links agree.",
            "It changes nothing and needs no network."
        },
        footer = {"skill verify", "skill verify --lock-only", "skill verify --strict --json"})
public final class VerifyCommand implements QuickCommand {
    private static final int MOST_LINES = 10;

    @Option(
            names = "--lock-only",
            description = "Check only skill.lock against skill.json, where the store is not committed.")
    boolean lockOnly;

    @Option(names = "--strict", description = "Also fail on skills that no package owns, and on linked ones.")
    boolean strict;

    @Override
    public boolean take(String word, Deque<String> rest) {
        switch (word) {
            case "--lock-only" -> lockOnly = true;
            case "--strict" -> strict = true;
            default -> {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        Verify.Result result =
                new Verify(session.project(), session.environment(), session::sources, output).run(lockOnly, strict);
        Lock lock = result.lock();
        List<Verifier.Problem> problems = result.problems();
        if (output.wantsJson()) {
            output.json(result.toJson(output::toJson));
        } else if (problems.isEmpty()) {
            output.status(
                    Styled.green("Verified"),
                    " " + Words.count(lock.packages().size(), "package")
                            + (lockOnly
                                    ? " against `skill.json`"
                                    : " and " + Words.count(lock.skills().size(), "skill")));
        } else {
            print(problems, output);
        }
        return problems.isEmpty();
    }

    /** A fresh clone lacks every skill for one reason, and should hear it once. */
    private static void print(List<Verifier.Problem> problems, Output output) {
        Map<List<String>, List<SkillException>> alike = new LinkedHashMap<>();
        for (Verifier.Problem problem : problems) {
            SkillException error = problem.error();
            boolean merges = error.code().equals("missing") || error.code().equals("link");
            alike.computeIfAbsent(
                            List.of(error.code(), merges ? error.hints().toString() : Integer.toString(alike.size())),
                            key -> new ArrayList<>())
                    .add(error);
        }
        for (List<SkillException> errors : alike.values()) {
            SkillException first = errors.get(0);
            String message = errors.size()
                    + (first.code().equals("link") ? " links are missing or wrong" : " skills are not installed");
            output.error(
                    errors.size() == 1
                            ? first
                            : SkillException.refused(first.code(), message)
                                    .withDetails(Words.first(
                                            errors.stream()
                                                    .flatMap(error -> error.details().stream())
                                                    .toList(),
                                            MOST_LINES))
                                    .hint(first.hints().get(0)));
        }
    }
}
