package dev.skill.client.migrate;

import java.util.Optional;

/**
 * A plugin that another tool installed whole.
 *
 * @param source whose spec and commit are those of its marketplace, or of the plugin itself
 * @param name absent where the tool installs a package, which may or may not be a plugin
 */
record ForeignPlugin(ForeignEntry source, Optional<String> name) {
    String label() {
        return name.orElseGet(source::label);
    }
}
