package dev.skill.cli.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.client.maven.NamedRepository;
import dev.skill.client.npm.NpmPublisher;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.operations.publish.Publish;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "publish",
        description = {
            "Publish a folder of skills to a registry.",
            "A SKILL.md with a version is enough. A published version never changes."
        },
        footer = {
            "skill publish --dry-run",
            "skill publish ./code-review --access public",
            "skill publish --tag next --otp 123456",
            "skill publish --site ./public"
        })
public final class PublishCommand implements SkillCommand {
    @Mixin
    FolderOperand folder = new FolderOperand();

    @Option(names = "--dry-run", description = "Check and list the files, and send nothing.")
    boolean dryRun;

    @Option(
            names = "--tag",
            paramLabel = "TAG",
            description = "The tag to point at it; by default latest, or next for a prerelease.")
    @Nullable
    String tag;

    @Option(names = "--access", paramLabel = "WHO", description = "public, or restricted for a scoped package.")
    @Nullable
    String access;

    @Mixin
    OtpOption otp = new OtpOption();

    @Option(
            names = "--site",
            paramLabel = "DIR",
            description = "Write the skills into a static site's well-known index.")
    @Nullable
    String site;

    @Override
    public boolean run(Session session) {
        checkOptions(session);
        Output output = session.output();
        Path path = folder.path(session.environment(), session.output());
        Publish publish = new Publish(session.sources(), new PackReport(output));
        Optional<NamedRepository> repository = session.sources().mavenRepository();
        if (site != null) {
            print(
                    publish.toSite(
                            path,
                            session.environment().workingFolder().resolve(site).normalize(),
                            dryRun),
                    output);
        } else if (repository.isPresent()) {
            Publish.ToMaven sent = publish.toMaven(path, repository.get(), dryRun);
            print(
                    sent.packed(),
                    " to " + sent.repository() + " as `" + sent.artifact().spec() + "`",
                    sent.toJson(),
                    output);
        } else {
            Publish.ToRegistry sent = publish.toRegistry(
                    path, Optional.ofNullable(tag), Optional.ofNullable(access), otp.person(session.prompt()), dryRun);
            String where = sent.registry().map(url -> " to " + url).orElse("")
                    + sent.tag().map(given -> " with the tag `" + given + "`").orElse("; nothing was sent");
            print(sent.tarball().packed(), where, sent.toJson(), output);
        }
        return true;
    }

    private void checkOptions(Session session) {
        if (access != null && !List.of("public", "restricted").contains(access)) {
            throw SkillException.usage("`--access` is `public` or `restricted`, not `" + access + "`");
        }
        if (tag != null) {
            NpmPublisher.checkTag(tag);
        }
        boolean notNpm = site != null || session.options().mavenRepository().isPresent();
        if (notNpm && (tag != null || access != null || otp.code != null)) {
            throw SkillException.usage("`--tag`, `--access` and `--otp` are only for an npm registry");
        }
        boolean both = site != null && session.options().mavenRepository().isPresent();
        if (both || (notNpm && session.options().registry().isPresent())) {
            throw SkillException.usage(
                    "`--site`, `--maven-repo` and `--registry` are three destinations; publish to one at a time");
        }
    }

    private void print(Publish.ToSite sent, Output output) {
        sent.change().published().forEach(name -> output.status(" ", Styled.green("+"), " " + name));
        sent.change().removed().forEach(name -> output.status(" ", Styled.red("-"), " " + name));
        int kept = sent.change().kept().size();
        String beside = kept == 0 ? "" : ", beside " + Words.count(kept, "other skill");
        print(sent.packed(), " to `" + sent.index() + "`" + beside, sent.toJson(), output);
    }

    private void print(PackedPackage packed, String where, ObjectNode json, Output output) {
        output.status(dryRun ? "Would publish " : "Published ", Styled.bold(packed), where);
        output.result(json);
    }
}
