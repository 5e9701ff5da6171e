package dev.skill.audit.accept;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.audit.content.Scan;
import dev.skill.audit.content.Scanner;
import dev.skill.core.Digest;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Something that was scanned as one, and is accepted as one: a skill, or a package's commands.
 *
 * @param folder what goes before its files' paths in a report
 * @param content its hash
 * @param ownContent its hash without the files that it would carry, which is what release 0.1.0 recorded. An acceptance of
 *     that covers no finding in a carried file.
 */
public record Subject(String name, String folder, String content, String ownContent, Scan scan) {
    private static final int LONGEST_PATH = 1024;

    public Subject(String name, String folder, String content, Scan scan) {
        this(name, folder, content, content, scan);
    }

    /** A package's commands and, apart from them, the files of the package that they name. */
    public static List<Subject> ofCommands(String name, String folder, JsonNode commands, FileTree files) {
        if (commands.isEmpty()) {
            return List.of();
        }
        String text = Json.compact(commands);
        Subject declared =
                new Subject(name, folder, Digest.sha256(text).toString(), Scanner.scanCommands(name, commands));
        Set<String> paths = new HashSet<>();
        for (String word : text.split("[\\s\"'\\\\;=&|()]+", -1)) {
            // What comes before a slash may be a placeholder for the package's folder.
            for (String rest = word;
                    !rest.isEmpty() && rest.length() <= LONGEST_PATH;
                    rest = rest.contains("/") ? rest.substring(rest.indexOf('/') + 1) : "") {
                paths.add(rest);
            }
        }
        FileTree named = files.without(path -> !paths.contains(path));
        return named.isEmpty()
                ? List.of(declared)
                : List.of(
                        declared,
                        new Subject(name, folder, Fingerprint.of(named).hash(), Scanner.scan(name, named)));
    }

    public List<Audited> findings() {
        return scan.findings().stream()
                .map(finding -> new Audited(
                        finding.under(folder), content, finding.file().startsWith("../") ? content : ownContent))
                .toList();
    }
}
