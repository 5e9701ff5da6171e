package dev.skill.operations.author;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.signature.AuthorKey;
import dev.skill.client.pack.AuthoredFiles;
import dev.skill.client.pack.SecretFiles;
import dev.skill.core.Limits;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedSignature;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Signs each skill of a folder, so that the signature holds in that folder, in its repository and in its package. */
public record Sign(Limits limits, Reporter reporter) {
    /** @param leftOut what lies in the skill's folder, and is neither published nor signed */
    public record Signed(String name, String file, List<String> leftOut) {}

    public List<Signed> run(Path folder, AuthorKey key) {
        Map<Signed, String> texts = new LinkedHashMap<>();
        for (AuthoredFiles authored : AuthoredFiles.in(folder, limits)) {
            FoundSkill skill = authored.skill();
            requireSignable(authored);
            List<String> leftOut = authored.unpublished().stream()
                    .filter(path -> !path.equals(LockedSignature.FILE))
                    .toList();
            texts.put(
                    new Signed(skill.name().text(), TreePaths.join(skill.path(), LockedSignature.FILE), leftOut),
                    key.sign(skill.name().text(), authored.published(), leftOut));
        }
        texts.forEach((signed, text) -> AtomicFiles.write(folder.resolve(signed.file()), text));
        return List.copyOf(texts.keySet());
    }

    private void requireSignable(AuthoredFiles authored) {
        FoundSkill skill = authored.skill();
        authored.published().entries().forEach((path, entry) -> {
            String shown = "`" + TreePaths.join(skill.path(), path) + "`";
            if (!(entry instanceof Entry.File file)) {
                throw SkillException.refused("bad-path", shown + " is not a plain file, so a signature cannot cover it")
                        .hint("replace a link with its content");
            }
            if (SecretFiles.isSecret(path, file.content())) {
                throw SkillException.refused(
                                "secret-file", shown + " may hold secrets, and would be part of the signed skill")
                        .hint("move it out of the skill's folder");
            }
        });
        if (!skill.document().repairedAs(skill.name()).repairs().isEmpty()) {
            reporter.warn(
                    "publishing would repair `" + skill.file() + "` and so break its signature; run ",
                    command("lint --fix"),
                    " and sign again");
        }
    }
}
