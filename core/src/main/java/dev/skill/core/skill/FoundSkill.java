package dev.skill.core.skill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.Extraction;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Links;
import dev.skill.core.tree.Spool;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A usable SKILL.md in a package, of which nothing else has been read.
 *
 * @param file the SKILL.md's path in the package
 */
public record FoundSkill(SkillName name, String file, SkillDocument document) {
    private static final byte[] LFS_POINTER = "version https://git-lfs.github.com/spec/".getBytes(UTF_8);

    /** Reads a SKILL.md; {@code rootName} names a nameless skill at the package's root. */
    public static FoundSkill read(FileTree tree, String file, String rootName, Limits limits) {
        return read(tree, file, rootName, limits, true);
    }

    /** Without {@code detect}, whatever is not Unicode is Windows-1252, as the repair {@code encoding} has it. */
    public static FoundSkill read(FileTree tree, String file, String rootName, Limits limits, boolean detect) {
        Content content = tree.content(Links.follow(tree, file))
                .orElseThrow(() -> SkillException.refused(
                        "invalid-skill", "`" + file + "` is not a file, or is a link that leads nowhere"));
        SkillDocument document;
        try {
            document = detect
                    ? SkillDocument.parseDetecting(content, file, limits)
                    : SkillDocument.parse(content, file, limits);
            if (document.description().isEmpty()) {
                throw SkillException.refused(
                        "invalid-skill", "`" + file + "` has no `description`, so agents would not load it");
            }
        } catch (SkillException e) {
            throw e.code().equals("limit") ? e : colourCodes(content, file).orElse(e);
        }
        SkillName name = document.name()
                .flatMap(SkillName::from)
                .or(() -> SkillName.from(TreePaths.name(TreePaths.parent(file))))
                .or(() -> SkillName.from(rootName))
                .orElseThrow(() -> SkillException.refused("invalid-skill", "`" + file + "` has no usable `name`"));
        return new FoundSkill(name, file, document);
    }

    /** The skill's folder in the package. */
    public String path() {
        return TreePaths.parent(file);
    }

    /** Reads the skill's files once, into the spool, to be installed as {@code installedName}. */
    public Skill load(FileTree tree, SkillName installedName, Limits limits, Spool spool) {
        List<String> warnings = new ArrayList<>();
        SkillDocument.Repaired repaired = document.repairedAs(installedName);
        Set<Repair> repairs = EnumSet.noneOf(Repair.class);
        repairs.addAll(repaired.repairs());
        Map<String, Entry> files = new HashMap<>();
        Extraction.of(tree, path(), limits, warnings::add).files().forEach((path, entry) -> {
            boolean main = path.equals(TreePaths.name(file));
            Content content = main ? Content.of(repaired.bytes()) : spool.keep(entry.content());
            files.put(main ? SkillDocument.FILE : path, new Entry.File(content, entry.executable()));
            if (main && !path.equals(SkillDocument.FILE)) {
                repairs.add(Repair.NAME);
            }
            if (isLfsPointer(content)) {
                warnings.add("`" + TreePaths.join(path(), path) + "` is a Git LFS pointer, not the file itself");
            }
        });
        if (document.hasGuessedEncoding()) {
            warnings.add("`" + file
                    + "` is not UTF-8, and was read as Windows-1252; in any other code page, its text is garbled");
        }
        String description = document.description().orElse("");
        if (description.codePointCount(0, description.length()) > SkillDocument.LONGEST_DESCRIPTION) {
            warnings.add("`" + file + "` has a description of more than 1,024 characters, so Copilot will not load it");
        }
        if (installedName.text().chars().anyMatch(c -> c > 0x7F)) {
            warnings.add("Copilot loads only skills with ASCII names; for it, install `" + installedName
                    + "` under another with `--as`");
        }
        return new Skill(installedName, path(), document, FileTree.of(files), repairs, warnings);
    }

    /** Output that was saved from a terminal has them, and they break the frontmatter unseen. */
    private static Optional<SkillException> colourCodes(Content content, String file) {
        String text = content.text();
        int code = text.indexOf("\033[");
        int end = text.startsWith("---") ? text.indexOf("\n---") : -1;
        return code < 0 || (end >= 0 && code > end + "\n---".length())
                ? Optional.empty()
                : Optional.of(SkillException.refused(
                                "invalid-skill",
                                "`" + file + "` has terminal colour codes on line "
                                        + text.substring(0, code + 1).lines().count()
                                        + ", so agents cannot read its frontmatter")
                        .hint("remove each escape sequence, such as `ESC[0m`"));
    }

    private static boolean isLfsPointer(Content content) {
        return content.size() > LFS_POINTER.length
                && content.size() < 200
                && Arrays.equals(content.bytes(), 0, LFS_POINTER.length, LFS_POINTER, 0, LFS_POINTER.length);
    }
}
