package dev.skill.checks.engine;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.checks.declared.DeclaredChecks;
import dev.skill.checks.declared.Globs;
import dev.skill.checks.declared.Placeholder;
import dev.skill.checks.files.ProjectFiles;
import dev.skill.checks.output.ToolOutput;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.process.Exit;
import dev.skill.core.process.Subprocess;
import dev.skill.core.process.TemporaryFolder;
import dev.skill.core.tree.TreePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One start of a tool, and what it printed. */
record Launch(RunContext workspace, Job job, List<String> files, Exit exit, ToolOutput printed, Path copiedRoot) {
    /** With these in the copy, a build would find nothing to do, and so nothing to warn of. */
    private static final Globs COMPILED = new Globs(List.of("**/{target,build}/{classes,test-classes,maven-status}"));

    /** Nothing if the tool runs tests and the files touch none. */
    static Optional<Launch> of(
            RunContext workspace,
            Job job,
            List<String> declared,
            List<String> files,
            Optional<Path> marker,
            byte[] input) {
        Environment environment = workspace.programs().environmentIn(job.home());
        try (TemporaryFolder temporary = new TemporaryFolder(environment);
                TemporaryFolder scratch = new TemporaryFolder(environment)) {
            Arguments arguments = new Arguments(workspace, job, files, marker, temporary.path());
            if (job.tool().affected().isPresent() && arguments.tests().isEmpty()) {
                return Optional.empty();
            }
            arguments.writeConfig();
            boolean copies = job.tool().scratch() && declared.equals(job.tool().run());
            Path folder = copies ? copy(workspace, job.folder(), scratch.path()) : job.folder();
            List<String> command = arguments.command(declared);
            Map<String, String> variables = new HashMap<>(environment.variables());
            variables.keySet().removeAll(List.of("FORCE_COLOR", "CLICOLOR_FORCE", "GITHUB_ACTIONS"));
            variables.put("NO_COLOR", "1");
            variables.put("PWD", folder.toString());
            if (command.stream().anyMatch(argument -> argument.chars().anyMatch(c -> c > 127)) && !isUtf8(variables)) {
                // In any other locale, tools print such a name as something else.
                variables.put("LC_ALL", Environment.utf8Locale());
            }
            variables.putAll(arguments.variables());
            workspace.reporter().debug("in " + folder + ": " + DeclaredChecks.line(arguments.variables(), command));
            Duration time = workspace.timeFor(job.tool());
            Exit exit = time.isNegative()
                    ? new Exit(-1, new byte[0], "", Optional.of("was not started, since the time for checks was up"))
                    : new Subprocess(new Environment(folder, variables), command)
                            .reading(input)
                            .within(time)
                            .detached()
                            .run();
            Optional<String> report = Placeholder.REPORT.isIn(declared)
                    ? Optional.of(ProjectFiles.textOf(arguments.report()))
                    : Optional.empty();
            String out = job.tool().stdin() ? "" : exit.out();
            ToolOutput printed = ToolOutput.of(job.tool().name(), out, exit.stderr(), report, folder);
            Path copiedRoot = copies ? scratch.path() : workspace.top();
            return Optional.of(new Launch(workspace, job, files, exit, printed, copiedRoot));
        }
    }

    private static boolean isUtf8(Map<String, String> variables) {
        return Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .map(name -> variables.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .limit(1)
                .anyMatch(value -> value.matches("(?i).*utf-?8.*"));
    }

    /** The whole repository is copied, since a build may read files above its own folder. The copies are newer than any build. */
    static Path copy(RunContext workspace, Path folder, Path target) {
        Path top = workspace.top();
        try {
            Folders.create(target);
            for (String file : workspace.files().inRepository()) {
                Path from = top.resolve(file);
                if (!COMPILED.matches(file)
                        && (Files.isRegularFile(from, NOFOLLOW_LINKS) || Files.isSymbolicLink(from))) {
                    Folders.create(Markers.folderOf(target.resolve(file)));
                    Files.copy(from, target.resolve(file), NOFOLLOW_LINKS);
                }
            }
            // Builds ask git for the commit or a tag.
            if (Files.isDirectory(top.resolve(".git"))) {
                Files.writeString(target.resolve(".git"), "gitdir: " + top.resolve(".git") + "\n");
            } else if (Files.exists(top.resolve(".git"))) {
                Files.copy(top.resolve(".git"), target.resolve(".git"));
            }
        } catch (IOException e) {
            throw SkillException.io("copy", top, e);
        }
        return target.resolve(top.relativize(folder));
    }

    /** The project's name for a file that the tool printed. Cargo counts from its workspace, and test runners print only the end of a path. */
    String locate(String printedName) {
        if (printedName.isEmpty() || printedName.indexOf('\0') >= 0) {
            return "";
        }
        Path path = Path.of(printedName).normalize();
        if (path.isAbsolute()) {
            Path original = path.startsWith(copiedRoot) ? workspace.top().resolve(copiedRoot.relativize(path)) : path;
            return original.startsWith(workspace.top())
                    ? Folders.relative(workspace.root(), original)
                    : original.toString();
        }
        for (Path base = job.folder(); base != null && base.startsWith(workspace.top()); base = base.getParent()) {
            if (Files.exists(base.resolve(path))) {
                return Folders.relative(workspace.root(), base.resolve(path).normalize());
            }
        }
        String ending = "/" + TreePaths.normalize(printedName.replace('\\', '/'));
        return Stream.concat(job.files().stream(), workspace.files().all().stream())
                .filter(file -> ("/" + file).endsWith(ending)
                        && workspace.root().resolve(file).startsWith(job.folder()))
                .findFirst()
                .orElseGet(() -> Folders.relative(
                        workspace.root(), job.folder().resolve(path).normalize()));
    }
}
