package dev.skill.audit.lint;

import dev.skill.agents.Agents;
import dev.skill.audit.Finding;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.FolderReader;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs every rule on skills as their authors wrote them. Findings name their files from the root of the tree. */
public final class Linter {
    private static final int MOST_LINES = 500;

    private final Limits limits;

    public Linter(Limits limits) {
        this.limits = limits;
    }

    /** The skills of a package, and its {@code skill.json}. */
    public List<Finding> lint(FileTree files) {
        return lint(AuthoredSkill.in(files), files.content(Manifest.FILE));
    }

    /** Which of the six main agents would not load the skill in this folder, and why; none if it holds no skill. */
    public List<Rejection> rejections(Path folder) {
        FileTree top = FolderReader.read(folder, limits, path -> !path.equalsIgnoreCase(SkillDocument.FILE));
        String file = SkillFiles.at(top, "").orElse(null);
        if (file == null) {
            return List.of();
        }
        FindingCollector notes = new FindingCollector(file);
        checkFile(top, file, notes);
        if (Files.isRegularFile(folder.resolve(file))) {
            checkFields(Content.of(folder.resolve(file)), Optional.empty(), notes);
        }
        return notes.rejections();
    }

    List<Finding> lint(List<AuthoredSkill> skills, Optional<Content> manifest) {
        List<Finding> findings = new ArrayList<>();
        List<Linted> results = Parallel.map(skills, this::lint);
        Optional<SkillDocument> only = results.size() == 1 ? results.get(0).document() : Optional.empty();
        manifest.ifPresent(content -> findings.addAll(ManifestCheck.of(
                content,
                key -> only.filter(document -> document.setting(key).isPresent())
                        .isPresent(),
                limits)));
        Map<String, String> folders = new HashMap<>();
        for (int i = 0; i < skills.size(); i++) {
            AuthoredSkill skill = skills.get(i);
            Linted result = results.get(i);
            result.findings().forEach(finding -> findings.add(finding.under(skill.folder())));
            // Copies kept for a repository's own agents are not offered, and so shadow nothing.
            boolean offered = !Agents.isInHiddenSkillsFolder(skill.folder())
                    && !(skill.tree().entries().get(skill.file()) instanceof Entry.Link);
            String other = offered ? folders.putIfAbsent(result.name(), skill.folder()) : null;
            if (other != null) {
                findings.add(LintRules.DUPLICATE_NAME.at(
                        result.name(),
                        skill.file(),
                        result.nameLine(),
                        "`" + other + "` is also named `" + result.name() + "`"));
            }
        }
        return findings;
    }

    private record Linted(String name, int nameLine, Optional<SkillDocument> document, List<Finding> findings) {}

    private record Parsed(SkillDocument document, Frontmatter frontmatter, String text) {}

    private Linted lint(AuthoredSkill skill) {
        String file = TreePaths.name(skill.file());
        FindingCollector notes = new FindingCollector(file);
        checkFile(skill.tree(), skill.file(), notes);
        Optional<FileTree> files = extract(skill, notes);
        Optional<Parsed> parsed = files.flatMap(tree -> tree.content(file))
                .or(() -> skill.tree().content(skill.file()))
                .flatMap(content -> checkFields(content, skill.folderName(), notes));
        parsed.ifPresent(found -> checkBody(found, skill, files, notes));
        files.orElse(FileTree.EMPTY).entries().keySet().stream()
                .filter(path -> path.endsWith("/" + SkillDocument.FILE))
                .forEach(path -> notes.addIn(
                        path,
                        LintRules.NESTED_SKILL,
                        1,
                        "a SKILL.md lies within the skill, and some agents list it as another"));
        String name = parsed.flatMap(found -> found.document().name())
                .or(skill::folderName)
                .orElse("");
        return new Linted(
                name,
                parsed.map(found -> found.frontmatter().lineOf("name")).orElse(1),
                parsed.map(Parsed::document),
                notes.findings(name));
    }

    private static void checkFile(FileTree tree, String path, FindingCollector notes) {
        if (!TreePaths.name(path).equals(SkillDocument.FILE)) {
            notes.add(
                    LintRules.FILE_NAME, 1, "the file is named `" + TreePaths.name(path) + "`", LoadFailure.FILE_NAME);
        }
        if (tree.entries().get(path) instanceof Entry.Link) {
            notes.add(LintRules.AGENT_REJECTS, 1, "SKILL.md is a link, not a file", LoadFailure.FILE_IS_LINK);
        }
    }

    private Optional<FileTree> extract(AuthoredSkill skill, FindingCollector notes) {
        try {
            FileTree files = Extraction.of(
                    skill.tree(),
                    skill.folder(),
                    limits,
                    warning -> notes.addIn("", LintRules.BROKEN_LINK, 0, warning));
            if (files.content(TreePaths.name(skill.file())).isEmpty()) {
                notes.add(LintRules.UNPACKABLE, 1, "SKILL.md leads to no file");
            }
            return Optional.of(files);
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            notes.add(LintRules.UNPACKABLE, 0, e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Parsed> checkFields(Content content, Optional<String> folderName, FindingCollector notes) {
        try {
            limits.check(Limit.SKILL_MD_BYTES, content.size(), SkillDocument.FILE);
            Content read = Content.of(content.bytes());
            Encoding.of(read.bytes()).report(notes);
            SkillDocument document = SkillDocument.parse(read, SkillDocument.FILE, limits);
            String text = read.text();
            Frontmatter frontmatter = new Frontmatter(text, document);
            new FieldCheck(document, frontmatter, notes).run(folderName, limits);
            KeyCheck.run(document, frontmatter, notes);
            return Optional.of(new Parsed(document, frontmatter, text));
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            FieldCheck.unreadable(e, notes);
            return Optional.empty();
        }
    }

    private void checkBody(Parsed parsed, AuthoredSkill skill, Optional<FileTree> files, FindingCollector notes) {
        Markdown text = new Markdown(parsed.text());
        int lines = text.lines().size();
        if (lines > MOST_LINES) {
            notes.add(
                    LintRules.TOO_LONG,
                    MOST_LINES + 1,
                    "SKILL.md has " + lines + " lines; the specification advises under 500");
        }
        if (parsed.document().body().isBlank()) {
            notes.add(LintRules.EMPTY_BODY, lines, "the skill has no instructions");
        }
        PortabilityCheck.run(parsed.document(), text, notes);
        files.ifPresent(tree -> new LinkCheck(skill, tree, notes).run(TreePaths.name(skill.file()), text, limits));
    }
}
