package dev.skill.client.web;

import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.tree.TreePaths;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Exactly which downloads make up a site's skills. Its text is the pin, so it holds nothing that may change while the
 * skills stay the same: no address and no description.
 *
 * <p>The first line is {@code skill-listing 1}. Then comes one line for each download, sorted by path:
 * {@code file} or {@code archive}, a space, {@code sha256:HEX}, a space, and the path that it is unpacked to.
 */
record Listing(List<Item> items) {
    private static final String HEADER = "skill-listing 1\n";

    record Item(boolean archive, Digest digest, String path) {}

    Listing {
        items = items.stream()
                .sorted(Comparator.comparing(Item::path, TreePaths.ORDER))
                .toList();
    }

    static Listing parse(String text, String subject) {
        if (!text.startsWith(HEADER)) {
            throw SkillException.refused("integrity", "the pin of `" + subject + "` is not that of a site");
        }
        return new Listing(text.lines()
                .skip(1)
                .map(line -> line.split(" ", 3))
                .filter(cells -> cells.length == 3)
                .map(cells -> new Item(cells[0].equals("archive"), Digest.parse(cells[1]), cells[2]))
                .toList());
    }

    String text() {
        return items.stream()
                .map(item -> (item.archive() ? "archive" : "file") + " sha256:"
                        + item.digest().hex() + " " + item.path() + "\n")
                .collect(Collectors.joining("", HEADER, ""));
    }

    Digest digest() {
        return Digest.sha256(text());
    }
}
