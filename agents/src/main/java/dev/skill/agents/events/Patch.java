package dev.skill.agents.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text of an {@code apply_patch} call, as the writes and edits that it stands for. */
final class Patch {
    private static final Pattern HEADING = Pattern.compile("(?m)^[ \\t]*\\*\\*\\* (Add|Update|Delete) File: (.+)$");
    private static final Pattern MOVE = Pattern.compile("(?m)^\\*\\*\\* Move to: (.+)$");

    private Patch() {}

    /** A moved file is an edit of the old path and a write of the new one, so that a guard sees both. */
    static List<ToolCall> calls(String patch, Path folder) {
        List<ToolCall> calls = new ArrayList<>();
        Matcher heading = HEADING.matcher(patch);
        for (boolean more = heading.find(); more; ) {
            boolean added = heading.group(1).equals("Add");
            ObjectNode input = file(folder, heading.group(2));
            int start = heading.end();
            more = heading.find();
            String hunks = patch.substring(start, more ? heading.start() : patch.length());
            String after = side(hunks, '+');
            calls.add(
                    added
                            ? new ToolCall("Write", input.put("content", after))
                            : new ToolCall(
                                    "Edit",
                                    input.put("old_string", side(hunks, '-')).put("new_string", after)));
            Matcher move = MOVE.matcher(hunks);
            if (move.find()) {
                calls.add(new ToolCall("Write", file(folder, move.group(1)).put("content", after)));
            }
        }
        return calls;
    }

    /** Claude Code's paths are absolute. */
    static String absolute(Path folder, String path) {
        return path.indexOf('\0') >= 0 ? path : folder.resolve(path).normalize().toString();
    }

    private static ObjectNode file(Path folder, String path) {
        return Json.object().put("file_path", absolute(folder, path.strip()));
    }

    private static String side(String hunks, char mark) {
        return hunks.lines()
                .filter(line -> !line.isEmpty() && (line.charAt(0) == mark || line.charAt(0) == ' '))
                .map(line -> line.substring(1) + "\n")
                .collect(Collectors.joining());
    }
}
