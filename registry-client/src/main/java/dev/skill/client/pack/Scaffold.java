package dev.skill.client.pack;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.SkillException;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.PackageName;
import dev.skill.lockfile.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files of a new skill. */
public final class Scaffold {
    private static final String OUTLINE = """
            ## Steps

            1. Say what the agent does first.
            2. Say how it checks the result.

            ## Example

            Show one request, and a good answer to it.
            """;

    private Scaffold() {}

    /** Whether the text below the title is still the template's. */
    public static boolean hasTemplateBody(SkillDocument document) {
        return document.body()
                .replace("\r\n", "\n")
                .strip()
                .replaceFirst("^#.*\\s*", "")
                .equals(OUTLINE.strip());
    }

    /** Whether the description is the one that a skill gets when none is given. */
    public static boolean hasTemplateDescription(SkillDocument document, SkillName name) {
        return document.description().equals(Optional.of(description(name)));
    }

    private static String description(SkillName name) {
        String topic = name.text().replace('-', ' ');
        return "Guides work on " + topic + ". Use when the user asks about " + topic + ".";
    }

    /** Creates the folder, or fills an empty one, and returns the files. Only a scoped name and components need a manifest. */
    public static List<String> create(
            Path folder, PackageName name, Optional<String> description, List<ComponentTemplate> components) {
        SkillName skill = new SkillName(name.unscoped());
        if (Files.exists(folder, NOFOLLOW_LINKS)
                && !(Files.isDirectory(folder) && Folders.list(folder).isEmpty())) {
            throw SkillException.refused("exists", "`" + folder + "` already exists")
                    .hint("choose another name, or another place with `--dir`");
        }
        String text = description.map(String::strip).orElse(description(skill));
        if (text.isEmpty() || text.codePointCount(0, text.length()) > SkillDocument.LONGEST_DESCRIPTION) {
            throw SkillException.refused("invalid-skill", "a description must have 1 to 1,024 characters");
        }
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                components.isEmpty() ? SkillDocument.FILE : "skills/" + skill + "/" + SkillDocument.FILE,
                String.join(
                        "\n",
                        "---",
                        "name: " + (isPlain(skill) ? skill : Json.quote(skill.text())),
                        "description: " + Json.quote(text),
                        "metadata:",
                        "  version: \"0.1.0\"",
                        "---",
                        "",
                        "# " + skill,
                        "",
                        OUTLINE));
        ObjectNode manifest = Json.object().put("name", name.text());
        for (ComponentTemplate kind : components) {
            manifest.put(kind.key(), kind.path());
            files.putAll(kind.files(skill));
        }
        if (name.scope().isPresent() || !components.isEmpty()) {
            files.put(Manifest.FILE, Json.pretty(manifest));
        }
        files.forEach((file, content) -> AtomicFiles.write(folder.resolve(file), content));
        return List.copyOf(files.keySet());
    }

    /** Whether every YAML parser reads the bare name as text. */
    private static boolean isPlain(SkillName name) {
        return !name.text().matches("\\d.*|true|false|null|yes|no|on|off|y|n");
    }
}
