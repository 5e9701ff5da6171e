package dev.skill.cli.terminal;

import dev.skill.operations.plugin.OfferedPlugin;
import java.util.ArrayList;
import java.util.List;

/** Prints what plugins hold. */
public final class PluginTable {
    private PluginTable() {}

    /** A line for each plugin; of a single one, the names of its parts too. */
    public static void print(List<OfferedPlugin> plugins, Output output) {
        List<List<String>> rows = new ArrayList<>();
        for (OfferedPlugin plugin : plugins) {
            rows.add(List.of(plugin.name(), plugin.summary()));
            if (plugins.size() == 1) {
                plugin.parts().forEach((kind, names) -> rows.add(List.of("  " + kind, String.join(", ", names))));
            }
        }
        output.section("Plugins", Table.cut(rows, output.columns() - 2));
    }
}
