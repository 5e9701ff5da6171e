package dev.skill.operations.doctor;

import static dev.skill.core.text.Message.command;

import dev.skill.client.Sources;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.lockfile.Project;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Looks at each area in turn. One that cannot be read is a problem of that area, and the others still get their look.
 *
 * @param sources built on demand, since settings that cannot be read are among the things to report
 */
public record Doctor(Project project, Environment environment, Supplier<Sources> sources) {

    public HealthReport run(boolean offline) {
        SkillHealth skills = new SkillHealth(
                project, environment, () -> sources.get().settings().limits());
        HookHealth hooks = new HookHealth(project, environment);
        Map<String, List<HealthCheck>> areas = new LinkedHashMap<>();
        areas.put("agents", examine(skills::agents));
        areas.put("links", examine(skills::links));
        areas.put("skills", examine(skills::rejected));
        areas.put("names", examine(skills::shadowed));
        areas.put("hooks", examine(hooks::hooks));
        areas.put("approval", examine(hooks::approvals));
        areas.put("tools", examine(hooks::tools));
        areas.put(
                "registry",
                offline
                        ? List.of(HealthCheck.skipped("not asked, because of `--offline`"))
                        : examine(() -> RegistryHealth.run(project, sources)));
        areas.put("path", examine(() -> PathHealth.run(environment, hooks.hasAny())));
        // A manifest that cannot be read fails every area that needs it, and is one problem.
        Set<HealthCheck> said = new HashSet<>();
        areas.replaceAll((area, found) -> found.stream()
                .map(one -> one.status() != HealthCheck.Status.PROBLEM || said.add(one)
                        ? one
                        : HealthCheck.skipped("because of the problem above"))
                .toList());
        return new HealthReport(areas);
    }

    private static List<HealthCheck> examine(Supplier<List<HealthCheck>> area) {
        try {
            return area.get();
        } catch (SkillException e) {
            return List.of(
                    HealthCheck.of(HealthCheck.Status.PROBLEM, e, "mend that, and run ", command("doctor"), " again"));
        }
    }
}
