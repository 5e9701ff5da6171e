package dev.skill.core.spec;

import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.version.Version;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A plugin, wherever its marketplace says that it is: {@code plugin:NAME@MARKETPLACE}. A range for the plugin's own
 * version, or another ref of the marketplace, stands in brackets after the name.
 *
 * @param marketplace a package with a marketplace file, or one that is this plugin itself
 */
public record PluginOrigin(String name, Spec marketplace) implements Origin {
    static final String SCHEME = "plugin:";

    private static final String NAME = "[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}._-]{0,127}";

    public PluginOrigin {
        if (!name.matches(NAME)) {
            throw SkillException.refused("invalid-name", "`" + name + "` is not a plugin's name");
        }
        if (marketplace.origin() instanceof PluginOrigin) {
            throw SpecParser.invalid(marketplace.toString(), "a plugin is not a marketplace");
        }
    }

    static Spec parse(String text) {
        Matcher parts =
                Pattern.compile(SCHEME + "([^(@]+)(?:\\(([^)]+)\\))?@(.+)").matcher(text);
        if (!parts.matches()) {
            throw SpecParser.invalid(text, "it names no marketplace").hint("write `plugin:NAME@owner/repo`");
        }
        PluginOrigin origin = new PluginOrigin(parts.group(1), Spec.parse(parts.group(3)));
        return new Spec(
                origin,
                parts.group(2) == null
                        ? Selector.DEFAULT
                        : origin.readings(parts.group(2)).get(0));
    }

    /** Another plugin of the same marketplace. */
    public PluginOrigin sibling(String other) {
        return new PluginOrigin(other, marketplace);
    }

    /** The same plugin, at whatever version of the same marketplace. */
    public boolean isSamePlugin(Origin other) {
        return other instanceof PluginOrigin plugin
                && name.equals(plugin.name)
                && marketplace.origin().equals(plugin.marketplace.origin());
    }

    public Spec spec() {
        return new Spec(this, Selector.DEFAULT);
    }

    @Override
    public PackageName defaultName() {
        return PackageName.derivedFrom(name);
    }

    @Override
    public boolean isDownloaded() {
        return marketplace.origin().isDownloaded();
    }

    @Override
    public boolean isOnThisMachine() {
        return marketplace.origin().isOnThisMachine();
    }

    @Override
    public boolean changesInPlace() {
        return marketplace.origin().changesInPlace();
    }

    @Override
    public String spell(Selector selector) {
        return SCHEME + name + "(" + selector + ")@" + marketplace;
    }

    /** The marketplace decides which version it is. */
    @Override
    public List<Selector> selectorsToSave(Spec asked, Version found) {
        return List.of(asked.selector());
    }

    @Override
    public @Nullable String readRevision(JsonValue field) {
        return field.string();
    }

    @Override
    public Optional<String> repositoryUrl() {
        return marketplace.origin().repositoryUrl();
    }

    @Override
    public String toString() {
        return SCHEME + name + "@" + marketplace;
    }
}
