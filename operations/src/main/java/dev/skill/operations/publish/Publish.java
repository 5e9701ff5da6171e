package dev.skill.operations.publish;

import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.client.maven.MavenArtifact;
import dev.skill.client.maven.NamedRepository;
import dev.skill.client.npm.LoginPrompt;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmTarball;
import dev.skill.client.npm.Registries;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Packer;
import dev.skill.client.web.StaticSite;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.skill.Skill;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.core.spec.NpmOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.plugin.PluginManifest;
import dev.skill.operations.ResultJson;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;

/** Packs a folder, holds it to the {@link PublishGate}, and sends it to a registry, a static site or a Maven repository. */
public record Publish(Sources sources, Preview preview) {
    /** A dry run has no tag, and may have no registry. */
    public record ToRegistry(NpmTarball tarball, Optional<String> registry, Optional<String> tag) {
        public ResultJson toJson() {
            return Pack.json(tarball)
                    .add("dryRun", tag.isEmpty())
                    .add("registry", registry)
                    .addIfPresent("tag", tag);
        }
    }

    public record ToSite(PackedPackage packed, Path index, StaticSite.Change change, boolean dryRun) {
        public ResultJson toJson() {
            return Pack.json(packed)
                    .add("dryRun", dryRun)
                    .add("index", index)
                    .add("skills", change.published())
                    .add("removed", change.removed())
                    .add("kept", change.kept());
        }
    }

    public record ToMaven(PackedPackage packed, MavenArtifact artifact, String repository, boolean dryRun) {
        public ResultJson toJson() {
            return Pack.json(packed)
                    .add("dryRun", dryRun)
                    .add("repository", repository)
                    .add("spec", artifact.spec())
                    .add("integrity", Digest.of(Digest.Algorithm.SHA512, artifact.jar()))
                    .add("skills", packed.skills(), Skill::name);
        }
    }

    public ToRegistry toRegistry(
            Path folder, Optional<String> tag, Optional<String> access, LoginPrompt person, boolean dryRun) {
        SourceSettings settings = sources.settings();
        PackedPackage packed = checked(folder, Spec::isRegistry);
        Registries registries = sources.registries().preferring(Project.around(folder));
        NpmClient client = new NpmClient(settings, sources.http(), () -> registries);
        NpmTarball tarball = NpmTarball.of(packed, settings.limits());
        if (access.equals(Optional.of("restricted")) && packed.name().scope().isEmpty()) {
            throw SkillException.refused("invalid-name", "only a scoped package can be `restricted`")
                    .hint("name it `@SCOPE/" + packed.name() + "` in `" + Manifest.FILE + "`");
        }
        if (settings.offline() && !dryRun) {
            throw SkillException.environment("offline", "nothing can be published to a registry with `--offline`");
        }
        preview.files(packed, tarball.files(), tarball.bytes().length);
        Optional<String> registry = destination(client, packed.name(), dryRun);
        if (registry.isPresent() && !settings.offline()) {
            packed.dependencies().forEach(dependency -> warnIfUnmet(dependency, client));
        }
        return new ToRegistry(
                tarball,
                registry,
                dryRun
                        ? Optional.empty()
                        : Optional.of(
                                client.trustedPublisher(packed.name(), person).publish(tarball, tag, access)));
    }

    public ToSite toSite(Path folder, Path root, boolean dryRun) {
        SourceSettings settings = sources.settings();
        PackedPackage packed = checked(folder, Spec::isRegistry);
        StaticSite site = new StaticSite(root, settings);
        StaticSite.Change change = site.publish(packed, dryRun);
        if (!packed.dependencies().isEmpty()
                || PluginManifest.ofPackage(packed.files(), settings.limits()).isPresent()
                || !PackageInfo.read(packed.files(), settings.limits())
                        .commands()
                        .isEmpty()) {
            sources.reporter()
                    .warn("a site holds only skills, so the dependencies and commands in `" + Manifest.FILE
                            + "` are left out");
        }
        return new ToSite(packed, site.indexFile(), change, dryRun);
    }

    public ToMaven toMaven(Path folder, NamedRepository repository, boolean dryRun) {
        SourceSettings settings = sources.settings();
        PackedPackage packed = checked(folder, spec -> spec.isRegistry() || spec.origin() instanceof MavenOrigin);
        MavenArtifact artifact = MavenArtifact.of(packed, settings.limits());
        preview.files(packed, packed.files(), artifact.jar().length);
        return new ToMaven(
                packed, artifact, dryRun ? repository.toString() : artifact.publish(repository, settings), dryRun);
    }

    private PackedPackage checked(Path folder, Predicate<Spec> mayDependOn) {
        SourceSettings settings = sources.settings();
        PackedPackage packed =
                new Packer(settings.limits(), settings.spool(), sources.reporter()).pack(folder, mayDependOn);
        if (packed.isPrivate()) {
            throw SkillException.refused("private", "`" + packed.name() + "` is marked `private`")
                    .hint("remove the mark if you mean to publish it");
        }
        new PublishGate(settings.limits(), sources.reporter()).check(folder, packed, preview);
        return packed;
    }

    /** Only a warning, since packages that need each other must be published in some order. */
    private void warnIfUnmet(Dependency dependency, NpmClient client) {
        Spec spec = dependency.spec();
        try {
            boolean met = spec.origin() instanceof NpmOrigin npm
                    ? !client.packument(npm.name()).matching(spec.selector()).isEmpty()
                    : !sources.all().candidates(spec).isEmpty();
            if (!met && !dependency.optional()) {
                sources.reporter()
                        .warn("no version of `" + dependency.name() + "` matches `" + spec.selector()
                                + "`, so nobody can install this yet");
            }
        } catch (SkillException e) {
            if (!dependency.optional()) {
                sources.reporter().warn("the dependency `" + dependency.name() + "` cannot be had: " + e.getMessage());
            }
        }
    }

    /** A dry run is of use before any registry is set. */
    private static Optional<String> destination(NpmClient client, PackageName name, boolean dryRun) {
        try {
            return Optional.of(client.registryOf(name).toString());
        } catch (SkillException e) {
            if (dryRun && e.code().equals(Registries.NONE)) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
