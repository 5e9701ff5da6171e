package dev.skill.operations.setup;

import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.operations.ResultJson;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads and changes the user's own settings. No result holds a secret. */
public record Configure(UserConfig config, Environment environment, Reporter reporter) {
    public record Value(String key, String shown) {
        public ResultJson toJson() {
            return new ResultJson().add("key", key).add("value", shown);
        }
    }

    /** The setting, or its default. */
    public Value get(String key) {
        String value = config.get(key)
                .or(() -> KnownSettings.named(key, environment).standard())
                .orElseThrow(() -> SkillException.refused("not-set", "`" + key + "` is not set"));
        return new Value(key, KnownSettings.shown(key, value));
    }

    public Value set(String key, String written) {
        KnownSettings.Setting setting = KnownSettings.named(key, environment);
        String value;
        try {
            value = setting.check().apply(written.strip());
        } catch (SkillException e) {
            throw e.about("`" + key + "`");
        }
        config.change(reporter, () -> config.set(key, value));
        return get(key);
    }

    /** Returns whether it was set. */
    public boolean unset(String key) {
        boolean present = config.get(key).isPresent();
        if (present) {
            config.change(reporter, () -> config.unset(key));
        } else {
            KnownSettings.named(key, environment);
        }
        return present;
    }

    /** With {@code all}, also those that are not set, with their defaults. */
    public SortedMap<String, String> list(boolean all) {
        SortedMap<String, String> values = new TreeMap<>();
        if (all) {
            KnownSettings.all(environment)
                    .forEach(setting ->
                            values.put(setting.key(), setting.standard().orElse("")));
        }
        config.all().forEach((key, value) -> values.put(key, KnownSettings.shown(key, value)));
        return values;
    }
}
