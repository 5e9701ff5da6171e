package dev.skill.audit.lint;

import dev.skill.audit.Severity;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.reference.PackageFiles;
import dev.skill.core.reference.References;
import dev.skill.core.reference.TextFile;
import dev.skill.core.text.Percent;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whether what a skill's Markdown points at is in the skill. */
final class LinkCheck {
    /** Each missing file is looked for in each skill that is named, which must stay quick. */
    private static final int MOST_SPANS = 1000;

    private static final Pattern BUNDLED =
            Pattern.compile("(?:\\./)?(references|assets|scripts)/[\\w./-]*\\.[A-Za-z]\\w*");
    private static final Pattern EXAMPLE =
            Pattern.compile("(?i)\\be\\.g\\.|\\b(for example|examples?:|such as|create|generates?|save)");

    private final AuthoredSkill skill;
    private final FileTree files;
    private final FindingCollector notes;
    private final Set<String> brought = new HashSet<>();
    private final Map<String, String> byLowerCase = new HashMap<>();

    LinkCheck(AuthoredSkill skill, FileTree files, FindingCollector notes) {
        this.skill = skill;
        this.files = files;
        this.notes = notes;
        files.entries().keySet().forEach(path -> byLowerCase.put(path.toLowerCase(Locale.ROOT), path));
    }

    void run(String mainFile, Markdown main, Limits limits) {
        outside();
        links(mainFile, main);
        mentions(mainFile, main);
        files.files().forEach((path, file) -> {
            // The links of a template are about the project that it is copied into.
            boolean template = path.startsWith("assets/") || path.matches("(?is).*(template|example|node_modules/).*");
            if (path.endsWith(".md")
                    && !path.equals(mainFile)
                    && !template
                    && file.content().size() <= limits.of(Limit.SKILL_MD_BYTES)) {
                String text = file.content().text();
                if (text.contains("](") || text.contains("]:")) {
                    links(path, new Markdown(text));
                }
            }
        });
    }

    /** What lies elsewhere in the package comes with an install or a pack, though other installers leave it behind. */
    private void outside() {
        if (skill.folder().isEmpty()) {
            return;
        }
        References references = new References(new PackageFiles(skill.tree()), skill.folder());
        files.files()
                .forEach((path, file) -> TextFile.read(path, file.content()).ifPresent(text -> {
                    for (References.Outside found : references.outside(TreePaths.join(skill.folder(), path), text)) {
                        brought.add(path + "\n" + TreePaths.normalize(Percent.decode(found.written())));
                        String fate = found.inSkill()
                                ? "leads into another skill, which `skill` installs too"
                                : "lies outside the skill, and `skill` carries it in";
                        notes.add(
                                LintRules.ESCAPING_LINK,
                                Severity.LOW,
                                path,
                                found.line(),
                                "`" + found.written() + "` " + fate + "; other installers do not");
                    }
                }));
    }

    private boolean isBrought(String file, String written) {
        return brought.contains(file + "\n" + TreePaths.normalize(written));
    }

    private void links(String file, Markdown text) {
        for (Markdown.Part link : text.fileLinks()) {
            String written = link.text();
            if (isBrought(file, written)) {
                continue;
            }
            String target = TreePaths.normalize(TreePaths.join(TreePaths.parent(file), written));
            if (TreePaths.depth(target) > 2 && target.startsWith("../") && !target.startsWith("../../")) {
                sibling(file, link, target);
            } else if (written.matches("(?s)([/\\\\~]|[A-Za-z]:).*") || TreePaths.isWithin(target, "..")) {
                notes.addIn(
                        file, LintRules.ESCAPING_LINK, link.line(), "the link to `" + written + "` leaves the skill");
            } else if (written.matches("(?s).*[./].*") && !exists(target) && !exists(TreePaths.normalize(written))) {
                // A bare word, as in `[title](url)`, is a placeholder.
                // Agents also try a path from the skill's folder.
                notes.addIn(file, LintRules.BROKEN_LINK, link.line(), missing(written, target));
            }
        }
    }

    /** Skills lie side by side once installed, so a link into another works if that one is installed too. */
    private void sibling(String file, Markdown.Part link, String target) {
        String shown = "the link to `" + link.text() + "`";
        if (skill.folder().isEmpty() || exists(skill.tree(), TreePaths.normalize(skill.folder() + "/" + target))) {
            String message = shown + " works only where that skill is installed too";
            notes.add(LintRules.ESCAPING_LINK, Severity.LOW, file, link.line(), message);
        } else {
            notes.addIn(file, LintRules.ESCAPING_LINK, link.line(), shown + " leaves the skill, and leads nowhere");
        }
    }

    /** Whether a skill that the text names, beside this one, has the file. */
    private boolean isOfNamedSibling(String target, Markdown text) {
        return text.parts(Markdown.Kind.CODE_SPAN).stream()
                .limit(MOST_SPANS)
                .map(span -> TreePaths.join(TreePaths.parent(skill.folder()), span.text()))
                .anyMatch(sibling -> skill.tree().entries().containsKey(sibling + "/" + target));
    }

    /** Skills mostly name their files in code spans. A {@code scripts} folder that the skill lacks is the project's. */
    private void mentions(String file, Markdown text) {
        Set<String> seen = new HashSet<>();
        text.fileLinks().forEach(link -> seen.add(TreePaths.normalize(link.text())));
        for (Markdown.Part span :
                text.parts(Markdown.Kind.CODE_SPAN).stream().limit(MOST_SPANS).toList()) {
            Matcher path = BUNDLED.matcher(span.text());
            String target = TreePaths.normalize(span.text());
            if (path.matches()
                    && seen.add(target)
                    && !isBrought(file, target)
                    && !exists(target)
                    && (path.group(1).equals("references") || exists(path.group(1)))
                    && !EXAMPLE.matcher(text.lineOf(span)).find()
                    && !isOfNamedSibling(target, text)) {
                notes.addIn(file, LintRules.BROKEN_LINK, span.line(), missing(span.text(), target));
            }
        }
    }

    private String missing(String written, String target) {
        String similar = byLowerCase.get(target.replace('\\', '/').toLowerCase(Locale.ROOT));
        return "`" + written + "` is not in the skill" + (similar == null ? "" : "; did you mean `" + similar + "`?");
    }

    private boolean exists(String path) {
        return exists(files, path);
    }

    private static boolean exists(FileTree tree, String path) {
        return tree.entries().containsKey(path) || !tree.within(path).isEmpty();
    }
}
