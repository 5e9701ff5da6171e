package dev.skill.cli.registry;

import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.audit.lint.Linter;
import dev.skill.cli.Session;
import dev.skill.cli.audit.FindingPrinter;
import dev.skill.cli.terminal.Output;
import dev.skill.client.pack.PackedPackage;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a package must pass before it is published. */
final class PublishGate {
    private PublishGate() {}

    /**
     * Lints and scans the package, prints the findings on stderr, and refuses a breach of the specification, a critical
     * finding or a real secret.
     *
     * @param folder the folder that was packed, from which SKILL.md files that packing repaired are read as they were written
     */
    static void check(Session session, Path folder, PackedPackage packed) {
        PackageName name = packed.name();
        FileTree files = asAuthored(folder, packed);
        Path manifest = folder.resolve(Manifest.FILE);
        List<Finding> lint = new Linter(session.limits())
                .lint(
                        Files.isRegularFile(manifest)
                                ? files.with(Manifest.FILE, onDisk(manifest))
                                : files.without(Manifest.FILE::equals));
        Scan scan = Scanner.scan(name.text(), files);
        List<Finding> blocking = Stream.concat(
                        // What is packed is plain UTF-8, however the file was saved.
                        lint.stream()
                                .filter(finding -> finding.severity().isAtLeast(Severity.HIGH)
                                        && !finding.rule().id().equals("encoding")),
                        scan.findings().stream()
                                .filter(finding -> finding.severity() == Severity.CRITICAL
                                        || finding.rule().id().equals("secret")))
                .sorted()
                .toList();
        Output output = session.output();
        Stream.concat(lint.stream(), scan.findings().stream())
                .filter(finding -> finding.severity() != Severity.INFO)
                .sorted()
                .forEach(finding ->
                        FindingPrinter.text(finding, blocking.contains(finding) ? output::message : output::status));
        scan.unscanned().forEach((file, reason) -> output.debug("`" + file + "` was not scanned: " + reason));
        if (!blocking.isEmpty()) {
            throw SkillException.refused(
                            "findings",
                            "`" + name + "` cannot be published with " + Words.count(blocking.size(), "finding"))
                    .withDetails(blocking.stream()
                            .map(finding -> finding.rule().id() + "  " + finding.place())
                            .toList())
                    .hint("mend them; `skill lint --fix` repairs the YAML and the name");
        }
    }

    /** Exactly the files that are published, where their author keeps them. */
    private static FileTree asAuthored(Path folder, PackedPackage packed) {
        Map<String, Entry> files = new HashMap<>(packed.files().entries());
        packed.skills()
                .forEach(skill -> files.keySet().removeIf(path -> TreePaths.isWithin(path, "skills/" + skill.name())));
        for (Skill skill : packed.skills()) {
            skill.files().entries().forEach((path, entry) -> files.put(TreePaths.join(skill.path(), path), entry));
            if (!skill.repairs().isEmpty()) {
                files.remove(TreePaths.join(skill.path(), SkillDocument.FILE));
                Folders.list(folder.resolve(skill.path())).stream()
                        .filter(file -> Folders.name(file).equalsIgnoreCase(SkillDocument.FILE))
                        .forEach(file -> files.put(TreePaths.join(skill.path(), Folders.name(file)), onDisk(file)));
            }
        }
        return FileTree.of(files);
    }

    private static Entry onDisk(Path file) {
        return new Entry.File(Content.of(file), false);
    }
}
