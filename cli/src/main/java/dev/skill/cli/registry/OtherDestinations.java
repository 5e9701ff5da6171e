package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.maven.MavenArtifact;
import dev.skill.client.maven.NamedRepository;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.web.StaticSite;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.skill.Skill;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where {@code skill publish} can send a package besides an npm registry: a static site, and a Maven repository. */
final class OtherDestinations {
    @Option(
            names = "--site",
            paramLabel = "DIR",
            description = "Write the skills into a static site's well-known index.")
    @Nullable
    String site;

    /** Publishes and reports, if {@code --site} or {@code --maven-repo} was given. Returns whether either was. */
    boolean publish(Session session, PackedPackage packed, boolean dryRun) {
        Optional<NamedRepository> repository = session.sources().mavenRepository();
        if (site == null && repository.isEmpty()) {
            return false;
        }
        if ((site != null && repository.isPresent())
                || session.options().registry().isPresent()) {
            throw SkillException.usage(
                    "`--site`, `--maven-repo` and `--registry` are three destinations; publish to one at a time");
        }
        ObjectNode json = Json.object()
                .put("name", packed.name().text())
                .put("version", packed.version().toString())
                .put("dryRun", dryRun);
        if (site != null) {
            toSite(
                    session,
                    packed,
                    session.environment().workingFolder().resolve(site).normalize(),
                    dryRun,
                    json);
        } else {
            toMaven(session, packed, repository.orElseThrow(), dryRun, json);
        }
        if (session.output().wantsJson()) {
            session.output().json(json);
        }
        return true;
    }

    private static void toSite(Session session, PackedPackage packed, Path folder, boolean dryRun, ObjectNode json) {
        Output output = session.output();
        StaticSite site = new StaticSite(folder, session.sourceSettings());
        StaticSite.Change change = site.publish(packed, dryRun);
        if (!packed.dependencies().isEmpty()
                || !PackageInfo.read(packed.files(), session.limits())
                        .commands()
                        .isEmpty()) {
            output.warn("a site holds only skills, so the dependencies and commands in `" + Manifest.FILE
                    + "` are left out");
        }
        change.published().forEach(name -> output.status(" ", Styled.green("+"), " " + name));
        change.removed().forEach(name -> output.status(" ", Styled.red("-"), " " + name));
        output.status(
                dryRun ? "Would publish " : "Published ",
                Styled.bold(packed),
                " to `" + site.indexFile() + "`"
                        + (change.kept().isEmpty()
                                ? ""
                                : ", beside " + Words.count(change.kept().size(), "other skill")));
        json.put("index", site.indexFile().toString()).set("skills", Json.strings(change.published()));
        json.set("removed", Json.strings(change.removed()));
        json.set("kept", Json.strings(change.kept()));
    }

    private static void toMaven(
            Session session, PackedPackage packed, NamedRepository repository, boolean dryRun, ObjectNode json) {
        MavenArtifact artifact = MavenArtifact.of(packed, session.limits());
        String address = dryRun ? repository.toString() : artifact.publish(repository, session.sourceSettings());
        PackReport.list(packed, packed.files(), artifact.jar().length, session.output());
        session.output()
                .status(
                        dryRun ? "Would publish " : "Published ",
                        Styled.bold(packed),
                        " to " + address + " as `" + artifact.spec() + "`");
        json.put("repository", address)
                .put("spec", artifact.spec().toString())
                .put(
                        "integrity",
                        Digest.of(Digest.Algorithm.SHA512, artifact.jar()).toString())
                .set(
                        "skills",
                        Json.strings(packed.skills().stream().map(Skill::name).toList()));
    }
}
