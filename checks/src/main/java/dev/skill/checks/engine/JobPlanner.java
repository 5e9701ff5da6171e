package dev.skill.checks.engine;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Tool;
import dev.skill.checks.result.Skipped;
import dev.skill.core.SkillException;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Gives each file to one of a check's tools. A tool that the project has configured wins: the nearest marker first, and
 * then the order of declaration. A default is used only where none is configured, so that a missing formatter is never
 * replaced by one with another style.
 */
final class JobPlanner {
    private final Path root;
    private final Markers markers;
    private final RunContext workspace;
    private final Results results;
    private final boolean inHook;

    private record Option(Tool tool, Optional<Path> marker) {
        int depth() {
            return marker.map(Path::getNameCount).orElse(0);
        }
    }

    private record Place(Tool tool, Path folder, Optional<Path> program) {}

    JobPlanner(RunContext workspace, Results results, boolean inHook) {
        this.inHook = inHook;
        this.workspace = workspace;
        this.root = workspace.root();
        this.markers = new Markers(workspace.top());
        this.results = results;
    }

    /** Files that get no tool are recorded as skipped. */
    List<Job> plan(InstalledCheck installed, List<String> files) {
        Check check = installed.check();
        Map<Place, Job> jobs = new LinkedHashMap<>();
        for (String file : files) {
            String name = workspace.files().typedName(file);
            if (!check.covers(name)) {
                continue;
            }
            Path folder = Markers.folderOf(root.resolve(file));
            if (installed.refusal().get().isPresent()) {
                SkillException refusal = installed.refusal().get().orElseThrow();
                String tool = check.alternatives().get(0).name();
                Message hint = Message.join("; ", refusal.hints());
                results.skip(check, tool, Skipped.Cause.UNAPPROVED, refusal.getMessage(), hint, List.of(file));
                continue;
            }
            List<Option> options = options(check, name, folder);
            if (options.isEmpty()) {
                skipUnconfigured(check, name, file);
            } else if (!inHook || options.get(0).tool().inHooks()) {
                options.stream()
                        .filter(option -> option.tool().isSyntax()
                                || program(installed, option, folder).isPresent())
                        .findFirst()
                        .ifPresentOrElse(
                                option -> add(jobs, installed, option, file), () -> skipMissing(check, options, file));
            }
        }
        return List.copyOf(jobs.values());
    }

    private List<Option> options(Check check, String file, Path folder) {
        List<Option> all = check.alternatives().stream()
                .filter(tool -> tool.scope().covers(file)
                        && (tool.scope().when().isEmpty()
                                || markers.nearest(tool.scope().when(), folder).isPresent())
                        && markers.nearest(tool.scope().unless(), folder).isEmpty())
                .map(tool -> new Option(tool, markers.nearest(tool.scope().markers(), folder)))
                .toList();
        List<Option> configured = all.stream()
                .filter(option -> option.marker().isPresent())
                .sorted(Comparator.comparingInt(Option::depth).reversed())
                .toList();
        return configured.isEmpty()
                ? all.stream()
                        .filter(option -> option.tool().scope().markers().isEmpty())
                        .toList()
                : configured;
    }

    private void add(Map<Place, Job> jobs, InstalledCheck installed, Option option, String file) {
        Tool tool = option.tool();
        Path own = Markers.folderOf(root.resolve(file));
        Path folder = workingFolder(option, own);
        Optional<Path> program = tool.isSyntax() ? Optional.empty() : program(installed, option, own);
        Job job = jobs.computeIfAbsent(new Place(tool, folder, program), place -> {
            Path home = program.flatMap(Programs::homeOf)
                    .filter(found -> found.startsWith(folder))
                    .orElse(folder);
            List<Path> runsFor = option.marker()
                    .map(marker -> tool.scope().references()
                            ? Markers.withReferences(marker)
                            : List.of(markers.outermost(marker, tool.scope())))
                    .orElse(List.of());
            return new Job(installed, tool, folder, program, home, runsFor, new TreeSet<>(), new ArrayList<>());
        });
        job.files().add(file);
        job.modules().add(option.marker().map(Markers::folderOf).orElse(folder));
    }

    private Path workingFolder(Option option, Path own) {
        Tool.Scope scope = option.tool().scope();
        return markers.nearest(scope.root(), own)
                .filter(found -> found.getNameCount() >= option.depth())
                .or(() -> option.marker().map(marker -> markers.outermost(marker, scope)))
                .map(Markers::folderOf)
                .orElse(root);
    }

    private Optional<Path> program(InstalledCheck installed, Option option, Path own) {
        return workspace.program(installed, option.tool().run().get(0), own, workingFolder(option, own));
    }

    private void skipMissing(Check check, List<Option> options, String file) {
        List<String> names =
                options.stream().map(option -> option.tool().name()).distinct().toList();
        String reason = names.size() == 1
                ? "`" + names.get(0) + "` is not installed"
                : "none of " + Words.quoted(names, names.size()) + " is installed";
        Message hint = Message.of(options.get(0).tool().install());
        results.skip(check, names.get(0), Skipped.Cause.MISSING, reason, hint, List.of(file));
    }

    private void skipUnconfigured(Check check, String name, String file) {
        List<Tool> tools = check.alternatives().stream()
                .filter(tool ->
                        tool.scope().covers(name) && !tool.scope().markers().isEmpty())
                .toList();
        if (!check.optional() && !tools.isEmpty()) {
            List<String> names = tools.stream()
                    .flatMap(tool -> tool.scope().markers().stream())
                    .map(marker -> "`" + marker.name().patterns().get(0) + "`"
                            + (marker.content().isPresent() ? " that names it" : ""))
                    .distinct()
                    .toList();
            String tool = tools.get(0).name();
            String reason = "`" + tool + "` is not configured for these files";
            Message hint = Message.of("it looks for " + Words.listed(names, 4) + " in their folder or above");
            results.skip(check, tool, Skipped.Cause.UNCONFIGURED, reason, hint, List.of(file));
        }
    }
}
