package dev.skill.cli.graph;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.installer.SkillLoader;
import dev.skill.installer.upstream.OutdatedReport;
import dev.skill.installer.upstream.VersionStatus;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Release;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "outdated",
        description = {"Show the packages whose source has something newer."},
        footer = {"skill outdated", "skill outdated --check --json"})
public final class OutdatedCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or one of its skills; by default, all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--check", description = "Exit with 1 if anything is listed.")
    boolean check;

    @Override
    public boolean run(Session session) {
        Output output = session.output();
        LockedProject locked = LockedProject.read(session);
        List<LockedPackage> packages = names.isEmpty()
                ? List.copyOf(locked.lock().packages().values())
                : names.stream().map(locked.lock()::named).distinct().toList();
        output.progress("Checking " + Words.count(packages.size(), "package"));
        OutdatedReport survey = OutdatedReport.of(
                locked.manifest(),
                locked.lock(),
                packages,
                session.permittedSource(),
                new SkillLoader(session.limits(), session.spool(), Reporter.SILENT));
        List<VersionStatus> behind = survey.standings().stream()
                .filter(standing -> !standing.isCurrent())
                .toList();
        Set<PackageName> direct =
                locked.graph().roots().stream().map(edge -> edge.to().name()).collect(Collectors.toSet());
        if (output.wantsJson()) {
            output.json(json(behind, direct, survey.failures(), output));
        } else if (!behind.isEmpty()) {
            print(behind, direct, output);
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

    private static void print(List<VersionStatus> behind, Set<PackageName> direct, Output output) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Package", "Current", "Wanted", "Latest", "")));
        for (VersionStatus standing : behind) {
            rows.add(List.of(
                    standing.locked().name().text(),
                    standing.locked().release().label(),
                    standing.wanted().map(Release::label).orElse("-"),
                    standing.latest().map(Release::label).orElse("-"),
                    notes(standing, direct)));
        }
        List<String> lines = Table.align(rows);
        output.line(Styled.bold(lines.get(0)));
        lines.subList(1, lines.size()).forEach(output::line);
        if (behind.stream().anyMatch(VersionStatus::canUpdate)) {
            output.hint(command("update"), " takes what is wanted");
        }
        if (behind.stream()
                .anyMatch(standing -> direct.contains(standing.locked().name())
                        && !standing.latest()
                                .map(Release::version)
                                .equals(standing.wanted().map(Release::version)))) {
            output.hint(command("update --latest"), " takes the latest, and moves the ranges in `skill.json`");
        }
    }

    private static String notes(VersionStatus standing, Set<PackageName> direct) {
        List<String> notes = new ArrayList<>();
        if (!direct.contains(standing.locked().name())) {
            notes.add("indirect");
        }
        if (standing.changed()) {
            notes.add("its content has changed");
        }
        if (standing.wanted().isEmpty()) {
            notes.add("no release fits any more");
        }
        standing.deprecation().ifPresent(message -> notes.add("deprecated: " + Words.shortened(message, 80)));
        return String.join("; ", notes);
    }

    private static ObjectNode json(
            List<VersionStatus> behind, Set<PackageName> direct, List<SkillException> failures, Output output) {
        ObjectNode json = Json.object();
        ArrayNode packages = json.putArray("packages");
        for (VersionStatus standing : behind) {
            LockedPackage locked = standing.locked();
            ObjectNode item = packages.addObject().put("name", locked.name().text());
            put(item, "current", Optional.of(locked.release()));
            put(item, "wanted", standing.wanted());
            put(item, "latest", standing.latest());
            item.put("source", locked.release().origin().toString())
                    .put("direct", direct.contains(locked.name()))
                    .put("changed", standing.changed())
                    .put("deprecated", standing.deprecation().orElse(null));
        }
        ArrayNode errors = json.putArray("errors");
        failures.forEach(failure -> errors.add(output.toJson(failure)));
        return json;
    }

    private static void put(ObjectNode item, String key, Optional<Release> release) {
        item.put(key, release.map(found -> found.version().toString()).orElse(null));
        release.flatMap(Release::commit).ifPresent(commit -> item.put(key + "Commit", commit));
    }
}
