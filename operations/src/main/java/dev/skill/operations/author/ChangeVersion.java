package dev.skill.operations.author;

import dev.skill.client.pack.Versions;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.version.Version;
import dev.skill.operations.ResultJson;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a package's version, or changes it in every file that states it. */
public record ChangeVersion(Limits limits, Reporter reporter) {
    private static final List<String> STEPS = List.of("major", "minor", "patch");

    /** @param files those that were written */
    public record Result(Version version, Optional<Version> before, List<String> files) {
        public ResultJson toJson() {
            return new ResultJson().add("version", version).add("files", files);
        }
    }

    public Result run(Path folder, Optional<String> change) {
        Versions versions = Versions.in(folder, limits);
        Optional<Version> before = versions.agreed();
        Version version = change.isEmpty() ? versions.current() : next(change.get(), versions);
        List<String> files = change.isEmpty() ? List.of() : versions.set(version);
        before.filter(old -> old.compareTo(version) > 0)
                .ifPresent(old -> reporter.warn(version + " is lower than " + old));
        return new Result(version, before, files);
    }

    public static boolean isChange(String word) {
        return STEPS.contains(word) || Version.loose(word).isPresent();
    }

    private static Version next(String change, Versions versions) {
        if (!STEPS.contains(change)) {
            return Version.loose(change)
                    .orElseThrow(() -> SkillException.refused(
                            "invalid-version",
                            "`" + change + "` is not `major`, `minor`, `patch` or a version such as `1.2.3`"));
        }
        return versions.current().next(Version.Step.valueOf(change.toUpperCase(Locale.ROOT)));
    }
}
