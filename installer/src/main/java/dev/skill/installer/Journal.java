package dev.skill.installer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.tree.PathRules;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The list of swaps that a transaction is about to make. Swap {@code N} keeps its new content in {@code new-N} of the
 * staging folder, and what it displaces in {@code old-N}; which of the two exist shows how far it got.
 *
 * @param created the folders that the swaps need and that did not exist, outermost first
 * @param backups the name of the folder that this transaction's backups go to
 */
record Journal(List<Swap> swaps, List<Path> created, String backups) {
    /**
     * One path that changes.
     *
     * @param places whether something new goes there
     * @param inPlace whether it is a file that exists, which is replaced in one step so that it is never missing
     * @param backup the name that the displaced content is saved under; empty to delete it
     */
    record Swap(int number, Path target, boolean places, boolean inPlace, String backup) {
        Path fresh(Path staging) {
            return staging.resolve("new-" + number);
        }

        Path displaced(Path staging) {
            return staging.resolve("old-" + number);
        }
    }

    /** A cloned repository could bring a journal of its own making, so it may name only what an install writes. */
    static Journal read(Path file, Layout layout) {
        JsonValue json = Json.readIfExists(file).orElseThrow();
        List<Swap> swaps = new ArrayList<>();
        Set<Path> checked = new HashSet<>();
        Map<Project, Layout> members = new HashMap<>();
        for (JsonValue item : json.get("swaps").items()) {
            Path target =
                    item.get("target").as(text -> layout.root().resolve(text).normalize());
            if (checked.add(target)
                    && !layout.isManaged(target)
                    && !members.computeIfAbsent(layout.projectAround(target), layout::of)
                            .isManaged(target)) {
                throw item.get("target")
                        .invalid("is not a path that an install writes")
                        .hint("delete `" + layout.display(layout.staging()) + "`");
            }
            String backup = item.get("backup").string();
            swaps.add(new Swap(
                    swaps.size(),
                    target,
                    item.get("places").bool(false),
                    item.get("inPlace").bool(false),
                    backup.isEmpty() ? "" : name(item.get("backup"))));
        }
        List<Path> created = json.get("created").strings().stream()
                .map(text -> layout.root().resolve(text).normalize())
                .filter(folder -> swaps.stream().anyMatch(swap -> swap.target().startsWith(folder)))
                .toList();
        return new Journal(swaps, created, name(json.get("backups")));
    }

    private static String name(JsonValue json) {
        if (PathRules.fault(json.string()).isPresent()) {
            throw json.invalid("is not a folder's name");
        }
        return json.string();
    }

    /** Paths count from the project, which may be moved before it is recovered. */
    String text(Layout layout) {
        ObjectNode json = Json.object().put("backups", backups);
        json.set("created", Json.strings(created.stream().map(layout::relative).toList()));
        ArrayNode items = json.putArray("swaps");
        swaps.forEach(swap -> items.addObject()
                .put("target", layout.relative(swap.target()))
                .put("places", swap.places())
                .put("inPlace", swap.inPlace())
                .put("backup", swap.backup()));
        return Json.compact(json);
    }
}
