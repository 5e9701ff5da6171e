package dev.skill.audit.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.audit.Finding;
import dev.skill.audit.Severity;
import dev.skill.audit.capability.Capabilities;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.Skill;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.skill.SkillFiles;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.plugin.PluginContents;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Scans files for findings and capabilities at once. It runs nothing, reads nothing outside the tree, and may be called from many threads. */
public final class Scanner {
    private static final long LARGEST = 128L << 20;

    private final String skill;
    private final List<Finding> findings = new ArrayList<>();
    private final SortedSet<String> capabilities = new TreeSet<>();
    private final SortedMap<String, String> unscanned = new TreeMap<>();

    private Scanner(String skill) {
        this.skill = skill;
    }

    /** A skill that is loaded already, whose frontmatter need not be parsed again. */
    public static Scan scan(Skill skill) {
        return new Scanner(skill.name().text()).read(skill.files(), Optional.of(skill.document()));
    }

    /** Any tree of files: a skill's folder, or a whole package. {@code skill} is the name that findings carry. */
    public static Scan scan(String skill, FileTree files) {
        return new Scanner(skill).read(files, Optional.empty());
    }

    /** The commands that a package declares in its manifest, as {@link LockedPackage#commands} holds them. */
    public static Scan scanCommands(String name, JsonNode commands) {
        Scanner scanner = new Scanner(name);
        if (!commands.isEmpty()) {
            scanner.readText(Manifest.FILE, String.join("\n", strings(commands)).getBytes(UTF_8), false, true);
            scanner.findings.replaceAll(found -> found.withPlace(found.file(), 0));
        }
        return scanner.result();
    }

    /** Every text in a document. A list of words is one command line, which starts with the {@code command} beside it. */
    static List<String> strings(JsonNode node) {
        List<String> lines = new ArrayList<>();
        StringJoiner words = new StringJoiner(" ");
        if (node.isTextual()) {
            lines.add(node.textValue());
        } else if (node.path("command").isTextual() && node.path("args").isArray()) {
            lines.add(node.path("command").textValue() + " " + String.join(" ", strings(node.path("args"))));
        }
        for (JsonNode child : node) {
            if (node.isArray() && child.isTextual()) {
                words.add(child.textValue());
            } else {
                lines.addAll(strings(child));
            }
        }
        if (words.length() > 0) {
            lines.add(words.toString());
        }
        return lines;
    }

    private Scan read(FileTree files, Optional<SkillDocument> main) {
        for (Map.Entry<String, Entry> entry : files.entries().entrySet()) {
            String path = entry.getKey();
            if (!(entry.getValue() instanceof Entry.File file)) {
                unscanned.put(
                        path,
                        entry.getValue() instanceof Entry.Link link
                                ? "a link to `" + link.target() + "`"
                                : "not a regular file");
            } else if (file.content().size() > LARGEST) {
                unscanned.put(path, "larger than 128 MiB");
                findings.add(ContentRules.SCAN_LIMIT.at(skill, path, 0, "the file is too large to scan"));
            } else {
                if (path.toLowerCase(Locale.ROOT).endsWith(".claude-plugin/plugin.json")) {
                    notePlugin(files.subtree(TreePaths.parent(TreePaths.parent(path))));
                }
                readFile(path, file, path.equals(SkillDocument.FILE) ? main : Optional.empty());
            }
        }
        return result();
    }

    /** Claude Code loads a skill's folder that has a plugin's manifest as that plugin. */
    private void notePlugin(FileTree folder) {
        SkillFiles.at(folder, "")
                .flatMap(any -> PluginContents.ofSkill(folder, Limits.STANDARD))
                .ifPresent(plugin -> {
                    plugin.events().forEach(event -> capabilities.add(Capabilities.HOOK + event));
                    plugin.serverNames().forEach(server -> capabilities.add(Capabilities.MCP + server));
                });
    }

    private Scan result() {
        return new Scan(findings.stream().distinct().sorted().toList(), capabilities, unscanned);
    }

    private void readFile(String path, Entry.File file, Optional<SkillDocument> parsed) {
        byte[] raw = file.content().bytes();
        Optional<byte[]> transcoded = FileKind.transcoded(raw);
        byte[] bytes = transcoded.orElse(raw);
        FileKind kind = FileKind.of(path, bytes, file.executable());
        int first = findings.size();
        readText(path, bytes, kind.isBinary(), kind == FileKind.SCRIPT);
        if (transcoded.isPresent() && !isWideThroughout(raw)) {
            // A shell takes no notice of a byte-order mark, so plain text could hide behind a false one.
            readText(path, raw, true, kind == FileKind.SCRIPT);
        }
        noteKind(path, kind);
        String name = TreePaths.name(path);
        if (name.equalsIgnoreCase(SkillDocument.FILE)) {
            Optional<JsonValue> frontmatter = parsed.map(SkillDocument::fields)
                    .or(() -> parse(
                            path,
                            () -> SkillDocument.parse(file.content(), path, Limits.STANDARD)
                                    .fields()));
            List<Finding> others = List.copyOf(findings.subList(first, findings.size()));
            findings.addAll(
                    new SkillFile(skill, path, new String(bytes, UTF_8), capabilities).check(frontmatter, others));
        } else if (name.equals(".mcp.json") || name.equals("mcp.json")) {
            parse(path, () -> Json.parse(raw, path))
                    .ifPresent(json -> json.node()
                            .path("mcpServers")
                            .fieldNames()
                            .forEachRemaining(server -> capabilities.add(Capabilities.MCP + server)));
        }
    }

    private void readText(String path, byte[] bytes, boolean binary, boolean script) {
        NetworkAndSecrets reach = new NetworkAndSecrets(script);
        new TextScan(path, bytes, binary, Budget.forScanning(bytes), reach, 0)
                .run()
                .forEach((spot, hit) -> {
                    findings.add(new Finding(
                            hit.rule(),
                            hit.severity(),
                            skill,
                            path,
                            binary ? 0 : spot.line(),
                            hit.message(),
                            hit.excerpt()));
                    if (hit.rule().equals(ContentRules.SCAN_LIMIT)) {
                        unscanned.put(path, "the scan stopped at line " + spot.line());
                    }
                });
        capabilities.addAll(reach.capabilities());
    }

    private void noteKind(String path, FileKind kind) {
        switch (kind) {
            case TEXT -> {}
            case SCRIPT -> capabilities.add(Capabilities.SCRIPTS);
            case PROGRAM -> {
                capabilities.add(Capabilities.BINARIES);
                unscanned.put(path, "compiled code");
                findings.add(ContentRules.BINARY.at(skill, path, 0, "the file is compiled code"));
            }
            case ARCHIVE -> {
                unscanned.put(path, "an archive");
                findings.add(ContentRules.BINARY
                        .at(skill, path, 0, "the file is an archive")
                        .withSeverity(Severity.LOW));
            }
            case DATA -> unscanned.put(path, "not text");
        }
    }

    private Optional<JsonValue> parse(String path, Supplier<JsonValue> parser) {
        try {
            return Optional.of(parser.get());
        } catch (SkillException e) {
            unscanned.putIfAbsent(path, "its settings were not read, only its text: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Whether NULs are so dense that no command fits between two of them. */
    private static boolean isWideThroughout(byte[] raw) {
        int run = 0;
        for (byte b : raw) {
            run = b == 0 ? 0 : run + 1;
            if (run > 6) {
                return false;
            }
        }
        return true;
    }
}
