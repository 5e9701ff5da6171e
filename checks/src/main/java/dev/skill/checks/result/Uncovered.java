package dev.skill.checks.result;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Source files that no installed check is for.
 *
 * @param extension with its dot, as in {@code .rb}
 */
public record Uncovered(String extension, List<String> files) {
    private static final Set<String> SOURCES =
            Set.of((".astro .bash .c .cc .cjs .clj .cljs .cpp .cr .cs .cts .cxx .dart .elm .erl .ex .exs "
                            + ".f90 .fs .go .groovy .h .hpp .hs .java .jl .js .jsx .kt .lua .m .mjs .ml .mm .mts .nim .php .pl .pm .ps1 .py "
                            + ".r .rake .rb .rs .scala .sh .sol .sql .svelte .swift .tf .ts .tsx .vb .vue .zig")
                    .split(" "));

    /** Whether the name is that of a program's source, and not of data or prose. */
    public static boolean isSource(String file) {
        return SOURCES.contains(extensionOf(file));
    }

    public static List<Uncovered> byExtension(List<String> files) {
        return files.stream()
                .collect(Collectors.groupingBy(Uncovered::extensionOf, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(kind -> new Uncovered(kind.getKey(), kind.getValue()))
                .toList();
    }

    private static String extensionOf(String file) {
        int dot = file.lastIndexOf('.');
        return dot > file.lastIndexOf('/') ? file.substring(dot).toLowerCase(Locale.ROOT) : "";
    }
}
