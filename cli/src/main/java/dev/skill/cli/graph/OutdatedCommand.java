package dev.skill.cli.graph;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.MemberCommand;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.lockfile.PluginPin;
import dev.skill.lockfile.Release;
import dev.skill.operations.graph.LockedProject;
import dev.skill.operations.upstream.OutdatedReport;
import dev.skill.operations.upstream.VersionStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "outdated",
        description = {"Show the packages whose source has something newer."},
        footer = {"skill outdated", "skill outdated --check --json"})
public final class OutdatedCommand implements MemberCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or one of its skills; by default, all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--check", description = "Exit with 1 if anything is listed.")
    boolean check;

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        OutdatedReport survey =
                OutdatedReport.of(LockedProject.read(session.project(), output), names, session.sources());
        List<VersionStatus> behind = survey.behind();
        if (output.wantsJson()) {
            output.json(survey.toJson(output::toJson));
        } else if (!behind.isEmpty()) {
            print(behind, output);
        } else if (survey.failures().isEmpty()) {
            output.status(
                    "Everything is up to date" + (session.options().offline() ? ", as far as the cache knows" : ""));
        }
        report(survey.failures(), output);
        return !check || behind.isEmpty();
    }

    /** The gravest failure ends the command, and so decides its exit code. */
    private static void report(List<SkillException> failures, Output output) {
        List<SkillException> gravestLast = failures.stream()
                .sorted(Comparator.comparing(SkillException::kind))
                .toList();
        if (!gravestLast.isEmpty()) {
            gravestLast.subList(0, gravestLast.size() - 1).forEach(output::error);
            throw gravestLast.get(gravestLast.size() - 1);
        }
    }

    private static void print(List<VersionStatus> behind, Output output) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Package", "Current", "Wanted", "Latest", "")));
        for (VersionStatus status : behind) {
            List<Release> all = Stream.of(Optional.of(status.locked().release()), status.wanted(), status.latest())
                    .flatMap(Optional::stream)
                    .toList();
            Function<Release, String> label = release -> PluginPin.label(release, all);
            rows.add(List.of(
                    status.locked().name().text(),
                    label.apply(status.locked().release()),
                    status.wanted().map(label).orElse("-"),
                    status.latest().map(label).orElse("-"),
                    notes(status)));
        }
        List<String> lines = Table.align(rows);
        output.line(Styled.bold(lines.get(0)));
        lines.subList(1, lines.size()).forEach(output::line);
        if (behind.stream().anyMatch(VersionStatus::canUpdate)) {
            output.hint(command("update"), " takes what is wanted");
        }
        if (behind.stream()
                .anyMatch(status -> status.direct()
                        && !status.latest()
                                .map(Release::version)
                                .equals(status.wanted().map(Release::version)))) {
            output.hint(command("update --latest"), " takes the latest, and moves the ranges in `skill.json`");
        }
    }

    private static String notes(VersionStatus status) {
        List<String> notes = new ArrayList<>();
        if (!status.direct()) {
            notes.add("indirect");
        }
        if (status.changed()) {
            notes.add("its content has changed");
        }
        if (!status.newSkills().isEmpty()) {
            notes.add("new skills: " + Words.listed(status.newSkills(), 4));
        }
        if (status.wanted().isEmpty()) {
            notes.add("no release fits any more");
        }
        status.deprecation().ifPresent(message -> notes.add("deprecated: " + Words.shortened(message, 80)));
        return String.join("; ", notes);
    }
}
