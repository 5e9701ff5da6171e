package dev.skill.installer.settings;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.agents.SkillSwitch;
import dev.skill.core.SkillException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tomlj.Toml;

/** Sets and clears the entries that turn skills off in agents' settings. */
public final class SwitchEntries {
    private final SettingsFiles files;

    SwitchEntries(SettingsFiles files) {
        this.files = files;
    }

    public boolean isSet(SkillSwitch entry) {
        return entry.isSetIn(files.text(entry.file()));
    }

    /** Refuses to replace another value that the user has given the skill. */
    public void set(SkillSwitch entry) {
        if (isSet(entry)) {
            return;
        }
        Path file = entry.file();
        if (entry.form() == SkillSwitch.Form.MEMBER
                && entry.holderIn(files.text(file)).get(entry.subject()).isPresent()) {
            throw SkillException.refused(
                    "unsupported", "`" + file + "` has a setting of your own for `" + entry.subject() + "`");
        }
        files.put(
                file,
                switch (entry.form()) {
                    case MEMBER ->
                        files.json(file)
                                .set(below(entry, entry.subject()), TextNode.valueOf(entry.off()))
                                .text();
                    case LISTED ->
                        files.json(file)
                                .append(entry.keys(), TextNode.valueOf(entry.subject()))
                                .text();
                    case TABLE -> withTable(entry, files.text(file));
                });
    }

    public void clear(SkillSwitch entry) {
        if (!isSet(entry)) {
            return;
        }
        Path file = entry.file();
        String text = files.text(file);
        files.put(
                file,
                switch (entry.form()) {
                    case MEMBER ->
                        SettingsFiles.removeAndPrune(files.json(file), below(entry, entry.subject()))
                                .text();
                    case LISTED ->
                        SettingsFiles.removeAndPrune(
                                        files.json(file),
                                        below(
                                                entry,
                                                String.valueOf(entry.holderIn(text)
                                                        .strings()
                                                        .indexOf(entry.subject()))))
                                .text();
                    case TABLE -> withoutTable(entry, text);
                });
    }

    private static List<String> below(SkillSwitch entry, String key) {
        return Stream.concat(entry.keys().stream(), Stream.of(key)).toList();
    }

    private static String withTable(SkillSwitch entry, String text) {
        String table = "[[" + String.join(".", entry.keys()) + "]]\npath = \"" + Toml.tomlEscape(entry.subject())
                + "\"\nenabled = false\n";
        String added = (text.isEmpty() ? "" : text.endsWith("\n") ? "\n" : "\n\n") + table;
        String longer = text + (text.contains("\r\n") ? added.replace("\n", "\r\n") : added);
        if (Toml.parse(longer).hasErrors()) {
            throw SkillException.refused(
                    "unsupported",
                    "`" + entry.file() + "` writes `" + String.join(".", entry.keys())
                            + "` inline, and cannot take another table");
        }
        return longer;
    }

    /** Each heading starts a block that parses by itself, in whatever order the agent has rewritten its keys. */
    private static String withoutTable(SkillSwitch entry, String text) {
        StringBuilder kept = new StringBuilder();
        for (String block : text.split("(?m)^(?=[ \\t]*+\\[)", -1)) {
            if (SkillException.quietly(() -> entry.isSetIn(block)).orElse(false)) {
                String before = kept.toString().replaceFirst("(?<=\n)\r?\n\\z", "");
                kept.setLength(before.length());
                Stream.of(block.split("(?<=\n)"))
                        .filter(line -> line.isBlank() || line.strip().startsWith("#"))
                        .forEach(kept::append);
            } else {
                kept.append(block);
            }
        }
        return Toml.parse(kept.toString()).hasErrors() ? text : kept.toString();
    }
}
