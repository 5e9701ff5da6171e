package dev.skill.core;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonEditor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The user's own settings: a flat JSON object in {@code config.json} of the configuration folder. */
public final class UserConfig {
    private final Path file;
    private final SortedMap<String, String> values = new TreeMap<>();

    private UserConfig(Path file) {
        this.file = file;
    }

    public static UserConfig read(Environment environment) {
        UserConfig config = new UserConfig(environment.configFolder().resolve("config.json"));
        if (Files.exists(config.file)) {
            config.editor().value().fields().forEach((key, value) -> config.values.put(key, value.scalar()));
        }
        return config;
    }

    public Path file() {
        return file;
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public SortedMap<String, String> all() {
        return Collections.unmodifiableSortedMap(values);
    }

    /** Makes the edits under a lock, so that two logins at once keep both tokens. */
    public void change(Reporter reporter, Runnable edits) {
        try (ProcessLock held = ProcessLock.acquire(file.resolveSibling("config.lock"), "your settings", reporter)) {
            edits.run();
        }
    }

    public void set(String key, String value) {
        edit(editor -> editor.set(List.of(key), TextNode.valueOf(value)));
        values.put(key, value);
    }

    public void unset(String key) {
        edit(editor -> editor.remove(List.of(key)));
        values.remove(key);
    }

    public Limits limits() {
        Limits limits = Limits.STANDARD;
        for (Limit limit : Limit.values()) {
            String value = values.get(limit.key());
            if (value != null) {
                if (!value.matches("\\d{1,18}")) {
                    throw SkillException.refused(
                            "invalid-config",
                            "`" + file + "`: `" + limit.key() + "` must be a whole number, not `" + value + "`");
                }
                limits = limits.with(limit, Long.parseLong(value));
            }
        }
        return limits;
    }

    private void edit(UnaryOperator<JsonEditor> change) {
        AtomicFiles.writePrivate(file, change.apply(editor()).text());
    }

    private JsonEditor editor() {
        return JsonEditor.of(TextFiles.readIfExists(file).orElse(""), file.toString());
    }
}
