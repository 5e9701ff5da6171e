package dev.skill.operations.project;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.policy.Policy;
import dev.skill.client.Sources;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.installer.Verifier;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Misspellings;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Integrity;
import dev.skill.operations.install.PolicyCheck;
import dev.skill.operations.install.SkillLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Checks that the manifest, the lock, the policy, the files and the links agree. It changes nothing and needs no network. */
public final class Verify {
    private final Project project;
    private final Environment environment;
    private final Supplier<Sources> sources;
    private final Reporter reporter;

    /** The lock that was checked, and each way in which the project departs from it. */
    public record Result(Lock lock, List<Verifier.Problem> problems) {
        /** {@code errors} writes an error, whose hints are spelled for whoever reads them. */
        public ObjectNode toJson(Function<SkillException, ObjectNode> errors) {
            ObjectNode json = Json.object().put("ok", problems.isEmpty());
            ArrayNode items = json.putArray("problems");
            for (Verifier.Problem problem : problems) {
                ObjectNode item = errors.apply(problem.error());
                problem.skill().ifPresent(skill -> item.put("skill", skill));
                ArrayNode files = item.putArray("files");
                problem.files()
                        .forEach((path, kind) ->
                                files.addObject().put("path", path).put("status", kind.toString()));
                items.add(item);
            }
            return json;
        }
    }

    /** The sources are asked for only if a package comes from a local folder. */
    public Verify(Project project, Environment environment, Supplier<Sources> sources, Reporter reporter) {
        this.project = project;
        this.environment = environment;
        this.sources = sources;
        this.reporter = reporter;
    }

    /** With {@code strict}, litter and skills that no package owns count too. */
    public Result run(boolean lockOnly, boolean strict) {
        Manifest manifest = project.manifest();
        Lock lock = project.lock();
        Verifier verifier = new Verifier(project, environment);
        List<Verifier.Problem> problems = new ArrayList<>(verifier.verifyLock(manifest, lock));
        if (manifest.field(Policy.KEY).isPresent()) {
            PolicyCheck.ofLock(manifest, lock).forEach(violation -> problems.add(Verifier.Problem.of(violation)));
        }
        if (!lockOnly) {
            problems.addAll(verifier.verifyFiles(manifest, lock, strict));
        }
        Misspellings.in(manifest).forEach(reporter::warn);
        if (lock.packages().values().stream()
                .anyMatch(locked -> locked.release().isFolder())) {

            Integrity.ofFolders(
                            lock,
                            sources.get().all(),
                            new SkillLoader(sources.get().settings()))
                    .forEach(reporter::warn);
        }
        return new Result(lock, problems);
    }
}
