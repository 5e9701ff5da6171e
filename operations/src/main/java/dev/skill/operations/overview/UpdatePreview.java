package dev.skill.operations.overview;

import static dev.skill.core.text.Message.command;

import dev.skill.client.Sources;
import dev.skill.core.text.Message;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Release;
import dev.skill.operations.ResultJson;
import dev.skill.operations.graph.LockedProject;
import dev.skill.operations.review.Diff;
import dev.skill.operations.upstream.OutdatedReport;
import dev.skill.operations.upstream.VersionStatus;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Asks a package's source what is newer, and compares that with what is locked. It changes nothing in the project. */
public record UpdatePreview(Project project, Sources sources) {
    /** {@code command} takes the update, and is absent if there is none; {@code diff} is absent where the source keeps no versions. */
    public ResultJson of(String name, Function<Message, String> spelling) {
        OutdatedReport report =
                OutdatedReport.of(LockedProject.read(project, sources.reporter()), List.of(name), sources);
        if (!report.failures().isEmpty()) {
            throw report.failures().get(0);
        }
        ResultJson result = new ResultJson();
        for (VersionStatus status : report.behind()) {
            Optional<Release> next = (status.canUpdate() ? status.wanted() : status.latest())
                    .filter(release -> !release.isSameAs(status.locked().release()));
            result.add("deprecated", status.deprecation());
            if (next.isPresent() || status.changed()) {
                result.add(
                        "command",
                        spelling.apply(
                                command("update " + status.locked().name() + (status.canUpdate() ? "" : " --latest"))));
            }
            next.ifPresent(release -> result.add("to", release.label())
                    .add(
                            "diff",
                            new Diff(project, sources)
                                    .towards(status.locked(), release)
                                    .toJson()));
        }
        return result;
    }
}
