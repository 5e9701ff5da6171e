package dev.skill.client.pack;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.reference.PackageFiles;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.core.tree.PathRules;
import dev.skill.core.tree.Spool;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.PackageInfo;
import dev.skill.lockfile.plugin.PluginManifest;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an author's folder as a package, and refuses one that could not be installed or must not leave the machine. */
public final class Packer {
    private static final List<String> PROJECT_KEYS = List.of(
            "$schema",
            "agents",
            "links",
            "files",
            "private",
            "devDependencies",
            "peerDependencies",
            "peerDependenciesMeta",
            "dependencies",
            "overrides",
            "registries",
            "policy",
            "approved",
            "accepted",
            "checkSettings");

    private final Limits limits;
    private final Spool spool;
    private final Reporter reporter;

    public Packer(Limits limits, Spool spool, Reporter reporter) {
        this.limits = limits;
        this.spool = spool;
        this.reporter = reporter;
    }

    public PackedPackage pack(Path path) {
        return pack(path, Spec::isRegistry);
    }

    /** {@code mayDependOn} tells what those who install from its destination can be expected to reach. */
    public PackedPackage pack(Path path, Predicate<Spec> mayDependOn) {
        AuthorFolder folder = AuthorFolder.read(path, limits);
        PackageInfo info = PackageInfo.read(folder.files(), limits);
        List<FoundSkill> found = SkillFiles.in(folder.files()).stream()
                .map(file -> FoundSkill.read(folder.files(), file, Folders.name(path), limits))
                .sorted(Comparator.comparing(FoundSkill::name))
                .toList();
        boolean components = PluginManifest.ofPackage(folder.files(), limits).isPresent();
        if (found.isEmpty()
                && !components
                && info.commands().isEmpty()
                && (info.dependencies().isEmpty() || info.name().isEmpty())) {
            throw noSkills(path);
        }
        PackageName name = name(folder, found);
        Version version = new Versions(folder, limits).current();
        requirePublishable(info.dependencies(), mayDependOn);

        Pattern earlierPack =
                Pattern.compile(Pattern.quote(PackedPackage.fileStem(name)) + "-\\d+\\.\\d+\\.\\d+[^/]*\\.tgz");
        FileTree source = folder.files()
                .without(file -> file.equals(Manifest.FILE)
                        || earlierPack.matcher(TreePaths.name(file)).matches());
        Map<String, SkillName> names = new HashMap<>();
        found.forEach(skill -> names.put(skill.path(), skill.name()));
        PackageFiles shared = new PackageFiles(source);
        List<Skill> skills = found.stream()
                .map(skill -> skill.load(source, skill.name(), limits, spool).carrying(shared, names, limits, spool))
                .toList();
        skills.forEach(skill -> skill.warnings().forEach(reporter::warn));
        FileTree others = otherFiles(folder, source, found, components);
        requireNoSecrets(source, skills, others);

        Manifest manifest = publishedManifest(folder, info, name, version);
        boolean isPrivate = folder.manifest().field("private").bool(false)
                || (folder.manifest().name().isEmpty()
                        && folder.foreign(AuthorFolder.PACKAGE_JSON)
                                .filter(json -> json.node().path("private").booleanValue())
                                .isPresent());
        return new PackedPackage(name, version, manifest, skills, layOut(name, manifest, skills, others), isPrivate);
    }

    static SkillException noSkills(Path folder) {
        return SkillException.refused("no-skills", "`" + folder + "` has no SKILL.md to publish")
                .hint("start a skill with ", command("new NAME"));
    }

    private static PackageName name(AuthorFolder folder, List<FoundSkill> skills) {
        PackageName name = folder.manifest()
                .name()
                .or(() -> nameIn(folder, AuthorFolder.PACKAGE_JSON))
                .or(() -> skills.size() == 1
                        ? Optional.of(new PackageName(skills.get(0).name().text()))
                        : Optional.empty())
                .or(() -> PackageInfo.PLUGIN_FILES.stream()
                        .flatMap(file -> nameIn(folder, file).stream())
                        .findFirst())
                .orElseThrow(() -> SkillException.refused(
                                "no-name", "a package of " + Words.count(skills.size(), "skill") + " needs a name")
                        .hint("write `{\"name\": \"@you/name\", \"version\": \"0.1.0\"}` in `" + Manifest.FILE
                                + "`, or name one skill's folder"));
        if (name.isBuiltin()) {
            throw SkillException.refused("invalid-name", "`" + name + "` is in the scope of the first-party packages");
        }
        return name;
    }

    private static Optional<PackageName> nameIn(AuthorFolder folder, String file) {
        return folder.foreign(file).flatMap(json -> json.get("name").optional(PackageName::new));
    }

    private static void requirePublishable(List<Dependency> dependencies, Predicate<Spec> mayDependOn) {
        List<String> others = dependencies.stream()
                .filter(dependency -> !mayDependOn.test(dependency.spec()))
                .map(dependency -> dependency.name() + "  " + dependency.spec())
                .toList();
        if (!others.isEmpty()) {
            throw SkillException.refused(
                            "unpublishable-dependency",
                            "a published package may depend only on registry and first-party packages, and a jar also on jars")
                    .withDetails(others)
                    .hint("publish them too, or move them to `devDependencies`");
        }
    }

    /** The papers, and whatever else {@code files} lists outside the skills. Components may need any file, so with them all that are not ignored. */
    private FileTree otherFiles(AuthorFolder folder, FileTree source, List<FoundSkill> skills, boolean components) {
        Map<String, Entry> others = new HashMap<>();
        for (String path : source.entries().keySet()) {
            boolean listed = !path.equals(AuthorFolder.PACKAGE_JSON)
                    && folder.listed()
                            .flatMap(patterns -> patterns.verdictWithin(path))
                            .orElse(false)
                    && skills.stream()
                            .noneMatch(skill -> skill.path().isEmpty() || TreePaths.isWithin(path, skill.path()));
            boolean needed = components
                    && skills.stream()
                            .noneMatch(skill -> skill.path().isEmpty()
                                    ? path.equals(skill.file())
                                    : TreePaths.isWithin(path, skill.path()))
                    && !path.equals(AuthorFolder.PACKAGE_JSON);
            if ((listed || needed || AuthorFolder.PAPERS.matcher(path).matches())
                    && source.entries().get(Links.follow(source, path)) instanceof Entry.File file) {
                limits.check(Limit.SKILL_BYTES, file.content().size(), path);
                others.put(path, new Entry.File(spool.keep(file.content()), file.executable()));
            }
        }
        return FileTree.of(others);
    }

    private static void requireNoSecrets(FileTree source, List<Skill> skills, FileTree others) {
        Map<String, Entry.File> packed = new TreeMap<>(others.files());
        skills.forEach(skill ->
                skill.files().files().forEach((path, file) -> packed.put(TreePaths.join(skill.path(), path), file)));
        List<String> secrets = packed.entrySet().stream()
                .filter(file ->
                        SecretFiles.isSecret(file.getKey(), file.getValue().content())
                                || SecretFiles.hasSecretName(Links.follow(source, file.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        if (!secrets.isEmpty()) {
            throw SkillException.refused(
                            "secret-file",
                            "the package would publish " + Words.quoted(secrets, 10) + ", which may hold secrets")
                    .hint("move such files out, or leave them out with `.gitignore` or with `files` in `"
                            + Manifest.FILE + "`");
        }
    }

    private static Manifest publishedManifest(
            AuthorFolder folder, PackageInfo info, PackageName name, Version version) {
        ObjectNode json = Json.object().put("name", name.text()).put("version", version.toString());
        info.description().ifPresent(text -> json.put("description", text));
        info.license().ifPresent(text -> json.put("license", text));
        folder.manifest().fields().forEach((key, value) -> {
            if (!PROJECT_KEYS.contains(key)) {
                json.putIfAbsent(key, value.node());
            }
        });
        folder.foreign(AuthorFolder.PACKAGE_JSON)
                .ifPresent(npm -> Stream.of(
                                "description", "license", "keywords", "author", "homepage", "repository", "bugs")
                        .filter(key -> npm.get(key).isPresent())
                        .forEach(key -> json.putIfAbsent(key, npm.get(key).node())));
        info.dependencies()
                .forEach(dependency -> json.withObjectProperty("dependencies")
                        .set(dependency.name().text(), dependency.toJson()));
        return Manifest.parse(Json.pretty(json), Manifest.FILE);
    }

    private FileTree layOut(PackageName name, Manifest manifest, List<Skill> skills, FileTree others) {
        Map<String, Entry.File> files = new HashMap<>(others.files());
        files.put(Manifest.FILE, new Entry.File(Content.of(manifest.text()), false));
        Map<SkillName, String> paths = new HashMap<>();
        for (Skill skill : skills) {
            String other = paths.put(skill.name(), skill.path());
            if (other != null) {
                throw SkillException.refused(
                                "name-clash",
                                "`" + other + "` and `" + skill.path() + "` are both named `" + skill.name() + "`")
                        .hint("rename one, or leave it out with `files` in `" + Manifest.FILE + "`");
            }
            skill.files().files().forEach((path, file) -> files.put("skills/" + skill.name() + "/" + path, file));
        }
        PathRules.check(files.keySet(), limits);
        limits.check(Limit.PACKAGE_ENTRIES, files.size(), name.text());
        limits.check(
                Limit.PACKAGE_BYTES,
                files.values().stream().mapToLong(file -> file.content().size()).sum(),
                name.text());
        FileTree tree = FileTree.of(files);
        List<String> reachable = SkillFiles.in(tree);
        for (Skill skill : skills) {
            if (!reachable.contains("skills/" + skill.name() + "/" + SkillDocument.FILE)) {
                throw SkillException.refused(
                                "invalid-name",
                                "a skill named `" + skill.name() + "` would be passed over when it is installed")
                        .hint("give it another name");
            }
        }
        return tree;
    }
}
