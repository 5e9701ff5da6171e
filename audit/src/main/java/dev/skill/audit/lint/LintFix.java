package dev.skill.audit.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A repair made to a SKILL.md.
 *
 * @param changes what was done, in words
 */
public record LintFix(Path file, List<String> changes) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]++");

    /** Repairs the skill in place as an install would, unless that could lose any of its text. */
    static Optional<LintFix> apply(Path root, AuthoredSkill skill, Limits limits) {
        // A link is left alone, since what it leads to may serve another skill too.
        Optional<Content> content = skill.tree().content(skill.file());
        if (content.isEmpty()) {
            return Optional.empty();
        }
        Path file = root.resolve(skill.file());
        List<String> changes = new ArrayList<>();
        try {
            SkillDocument document = SkillDocument.parse(content.get(), SkillDocument.FILE, limits);
            String folder = Folders.name(root.resolve(skill.folder()));
            Optional<SkillName> name = skill.folderName()
                    .filter(FieldCheck::isName)
                    .flatMap(SkillName::from)
                    .or(() -> document.name().flatMap(SkillName::from))
                    .or(() -> SkillName.from(folder));
            name.ifPresent(wanted -> changes.addAll(rewrite(file, content.get(), document, wanted)));
        } catch (SkillException e) {
            // What cannot be parsed cannot be repaired, and is reported by the lint that follows.
            e.rethrowUnlessRefusal();
        }
        Path proper = file.resolveSibling(SkillDocument.FILE);
        if (!Folders.name(file).equals(SkillDocument.FILE)) {
            rename(file, proper);
            changes.add("renamed it from `" + Folders.name(file) + "`");
        }
        return changes.isEmpty() ? Optional.empty() : Optional.of(new LintFix(proper, changes));
    }

    private static List<String> rewrite(Path file, Content content, SkillDocument document, SkillName name) {
        SkillDocument.Repaired repaired = document.repairedAs(name);
        String kept =
                new String(repaired.bytes(), UTF_8) + "\n" + document.name().orElse("");
        if (repaired.repairs().isEmpty()
                || Encoding.of(content.bytes()) == Encoding.UNKNOWN
                || !words(kept).containsAll(words(content.text()))) {
            return List.of();
        }
        AtomicFiles.write(file, repaired.bytes());
        String was = document.name().map(old -> " (it was `" + old + "`)").orElse("");
        return repaired.repairs().stream()
                .map(repair -> switch (repair) {
                    case ENCODING -> "saved it as plain UTF-8";
                    case YAML -> "made the frontmatter strict YAML";
                    case NAME -> "set `name` to `" + name + "`" + was;
                    default -> repair.toString();
                })
                .toList();
    }

    private static Set<String> words(String text) {
        return WORD.matcher(text).results().map(word -> word.group()).collect(Collectors.toSet());
    }

    /** In two steps, since a file system that ignores case takes one step as none. */
    private static void rename(Path file, Path proper) {
        try {
            Path between = Files.move(file, Folders.temporarySibling(file));
            try {
                Files.move(between, proper);
            } catch (IOException e) {
                Files.move(between, file);
                throw e;
            }
        } catch (IOException e) {
            throw SkillException.io("rename", file, e);
        }
    }
}
