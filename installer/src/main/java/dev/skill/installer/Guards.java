package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.skill.core.tree.Content;
import dev.skill.installer.tools.ProjectTool;
import dev.skill.installer.tools.ProjectTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The small configuration files that keep a project's formatters and linters from the installed skills. */
record Guards(Layout layout, PlanRequest request, Planner.Result planned) {
    /** Adds those that are missing, and takes ours out of the folders of agents that were dropped. One of the user's stays. */
    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        ProjectTools tools = layout.tools();
        List<Path> agentFolders = agentFolders();
        for (ProjectTool tool : tools.all()) {
            if (tools.obeysGuard(tool) && !request.after().skills().isEmpty()) {
                foldersRead(tool).stream()
                        .map(folder -> folder.resolve(tool.guardName()))
                        .filter(file -> !Files.exists(file, NOFOLLOW_LINKS) && layout.isManaged(file))
                        .forEach(file -> steps.add(new Step(
                                file,
                                new DiskEntry.Nothing(),
                                new Step.Rewritten(Content.of(tools.styled(file, tool.guardText(), ""))))));
            }
        }
        for (Path folder : Set.copyOf(planned.abandoned())) {
            for (ProjectTool tool : ProjectTool.values()) {
                Path file = folder.resolve(tool.guardName());
                if (!agentFolders.contains(folder) && !folder.equals(agents()) && isOurs(file, tool)) {
                    steps.add(new Step(file, DiskEntry.at(file), new Step.Absent()));
                }
            }
        }
        return steps;
    }

    /** For each tool that only the user's own configuration can keep away, the line to add. */
    List<String> advice() {
        return layout.tools().all().stream()
                .filter(tool -> !layout.tools().obeysGuard(tool))
                .map(tool -> tool.advice(foldersRead(tool).stream()
                        .map(folder -> layout.relative(folder) + "/**")
                        .toList()))
                .toList();
    }

    private List<Path> foldersRead(ProjectTool tool) {
        return Stream.concat(
                        Stream.of(agents()),
                        tool.followsLinks() || planned.copies() ? agentFolders().stream() : Stream.empty())
                .toList();
    }

    private List<Path> agentFolders() {
        return layout.foldersOf(request.agents(), request.mode()).stream()
                .map(Layout.AgentFolder::path)
                .toList();
    }

    private Path agents() {
        return requireNonNull(layout.staging().getParent());
    }

    private static boolean isOurs(Path file, ProjectTool tool) {
        return Files.isRegularFile(file, NOFOLLOW_LINKS)
                && Content.of(file)
                        .text()
                        .replaceAll("\\s", "")
                        .equals(tool.guardText().replaceAll("\\s", ""));
    }
}
