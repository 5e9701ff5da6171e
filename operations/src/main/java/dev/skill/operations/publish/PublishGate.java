package dev.skill.operations.publish;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.content.ContentRules;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.audit.lint.Linter;
import dev.skill.audit.signature.AuthorSignature;
import dev.skill.audit.signature.Signers;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Scaffold;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.Repair;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Words;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSignature;
import dev.skill.lockfile.Manifest;
import dev.skill.operations.plugin.ComponentLint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a package must pass before it is published. */
record PublishGate(Limits limits, Reporter reporter) {
    /** Lints and scans the package, shows the findings, and refuses it if any of them {@link #blocks}. */
    void check(Path folder, PackedPackage packed, Preview preview) {
        packed.skills().forEach(this::requireWritten);
        packed.skills().forEach(this::requireFreshSignature);
        List<Finding> findings = findings(folder, packed);
        findings.forEach(finding -> preview.finding(finding, blocks(finding)));
        List<Finding> blocking = findings.stream().filter(PublishGate::blocks).toList();
        if (!blocking.isEmpty()) {
            throw SkillException.refused(
                            "findings",
                            "`" + packed.name() + "` cannot be published with "
                                    + Words.count(blocking.size(), "finding"))
                    .withDetails(blocking.stream().map(PublishGate::brief).toList())
                    .hint("mend each as its hint above says");
        }
    }

    private void requireFreshSignature(Skill skill) {
        AuthorSignature.of(skill.files(), "", Signers.NONE, limits)
                .filter(AuthorSignature::isBroken)
                .ifPresent(signature -> {
                    throw SkillException.refused(
                                    "stale-signature",
                                    "the signature of `" + skill.name() + "` does not fit what would be published: "
                                            + signature.problem())
                            .hint(
                                    "sign it again with ",
                                    command("sign --key FILE"),
                                    ", or delete `" + LockedSignature.FILE + "`");
                });
    }

    private void requireWritten(Skill skill) {
        String file = TreePaths.join(skill.path(), SkillDocument.FILE);
        SkillDocument document =
                SkillDocument.parse(skill.files().content(SkillDocument.FILE).orElseThrow(), file, limits);
        if (!Scaffold.hasTemplateBody(document)) {
            return;
        }
        if (Scaffold.hasTemplateDescription(document, skill.name())) {
            throw SkillException.refused("template", "`" + file + "` is still the template")
                    .hint("write the skill's description and steps first");
        }
        reporter.warn("the steps in `" + file + "` are still the template's");
    }

    /** For a tarball that is only written, and may still be handed on. */
    void warn(Path folder, PackedPackage packed) {
        findings(folder, packed).stream()
                .filter(PublishGate::blocks)
                .forEach(finding -> reporter.warn(
                        command("publish"), " would refuse it for " + brief(finding) + ": " + finding.message()));
    }

    /** A breach of the specification, a critical finding or a real secret. What is packed is plain UTF-8, however it was saved. */
    private static boolean blocks(Finding finding) {
        String rule = finding.rule().id();
        return ContentRules.all().contains(finding.rule())
                ? finding.severity() == Severity.CRITICAL || rule.equals("secret")
                : finding.severity().isAtLeast(Severity.HIGH) && !rule.equals("encoding");
    }

    private static String brief(Finding finding) {
        return finding.rule().id() + " at " + finding.place();
    }

    /** The SKILL.md files that packing repaired are read from {@code folder}, as they were written. */
    private List<Finding> findings(Path folder, PackedPackage packed) {
        FileTree files = asAuthored(folder, packed);
        Path manifest = folder.resolve(Manifest.FILE);
        List<Finding> lint = new Linter(limits)
                .lint(
                        Files.isRegularFile(manifest)
                                ? files.with(Manifest.FILE, onDisk(manifest))
                                : files.without(Manifest.FILE::equals));
        Scan scan = Scanner.scan(packed.name().text(), files);
        scan.unscanned().forEach((file, reason) -> reporter.debug("`" + file + "` was not scanned: " + reason));
        return Stream.of(lint, ComponentLint.of(packed.files(), limits), scan.findings())
                .flatMap(List::stream)
                .filter(finding -> finding.severity() != Severity.INFO)
                .sorted()
                .toList();
    }

    /** Exactly the files that are published, where their author keeps them. */
    private static FileTree asAuthored(Path folder, PackedPackage packed) {
        Map<String, Entry> files = new HashMap<>(packed.files().entries());
        packed.skills()
                .forEach(skill -> files.keySet().removeIf(path -> TreePaths.isWithin(path, "skills/" + skill.name())));
        for (Skill skill : packed.skills()) {
            skill.files().entries().forEach((path, entry) -> files.put(TreePaths.join(skill.path(), path), entry));
            // A rewritten SKILL.md is judged with its new paths, which lead to the carried files.
            if (!skill.repairs().isEmpty() && !skill.repairs().contains(Repair.REFERENCES)) {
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
