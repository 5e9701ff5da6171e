package dev.skill.audit.capability;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.audit.content.Scanner;
import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedPackage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A capability is a word, or a prefix and a name. The strings are part of the lock's format, and policies name them. */
public final class Capabilities {
    public static final String SCRIPTS = "scripts";
    public static final String BINARIES = "binaries";
    public static final String NETWORK = "network";
    public static final String LOAD_COMMAND = "load-command";
    public static final String HOST = "host:";
    public static final String ENV = "env:";
    public static final String TOOL = "tool:";
    public static final String HOOK = "hook:";
    public static final String MCP = "mcp:";
    public static final String CHECK = "check:";
    public static final String COMMAND = "command:";

    /** Every word and prefix, in the order in which they are told. */
    public static final List<String> KINDS =
            List.of(SCRIPTS, BINARIES, LOAD_COMMAND, HOOK, NETWORK, HOST, ENV, MCP, CHECK, COMMAND, TOOL);

    private Capabilities() {}

    /** All that a package can do: its skills' capabilities, those of a plugin's other files, and the commands that it declares. */
    public static SortedSet<String> of(LockedPackage locked) {
        SortedSet<String> all = ofCommands(locked.commands());
        locked.components().ifPresent(components -> all.addAll(components.capabilities()));
        locked.skills().values().forEach(skill -> all.addAll(skill.capabilities()));
        return all;
    }

    /** Of a package's {@code checks}, {@code mcpServers} and {@code scripts}. */
    public static SortedSet<String> ofCommands(JsonNode commands) {
        SortedSet<String> all = new TreeSet<>();
        if (!commands.isEmpty()) {
            addNames(commands.path("checks"), CHECK, all);
            addNames(commands.path("mcpServers"), MCP, all);
            addNames(commands.path("scripts"), COMMAND, all);
            commands.path("hooks")
                    .forEach(hook -> all.add(HOOK + hook.path("event").asText()));
            all.addAll(Scanner.scanCommands("", commands).capabilities());
            for (JsonNode server : commands.path("mcpServers")) {
                Matcher url = Pattern.compile("(?i)^\\w+://(?:[^/@]*@)?([^/:?#]+)")
                        .matcher(server.path("url").asText());
                if (url.find()) {
                    all.addAll(List.of(NETWORK, HOST + url.group(1).toLowerCase(Locale.ROOT)));
                }
            }
        }
        return all;
    }

    /**
     * Such as "runs scripts; contacts a.example, b.example and 2 more", with at most {@code most} names of each kind. A
     * capability that a later version wrote is shown as it is.
     */
    public static String describe(Collection<String> capabilities, int most) {
        Map<String, List<String>> byKind = new LinkedHashMap<>();
        KINDS.forEach(kind -> byKind.put(kind, new ArrayList<>()));
        for (String capability : new TreeSet<>(capabilities)) {
            String kind = kindOf(capability);
            byKind.computeIfAbsent(kind, unknown -> new ArrayList<>()).add(capability.substring(kind.length()));
        }
        byKind.values().removeIf(List::isEmpty);
        if (byKind.containsKey(HOST)) {
            byKind.remove(NETWORK);
        }
        StringJoiner words = new StringJoiner("; ");
        // A check's name, such as `go`, tells nothing by itself.
        byKind.forEach((kind, names) -> words.add(
                kind.equals(CHECK) && names.size() > most
                        ? "adds " + Words.count(names.size(), "check")
                        : verb(kind, names.size() > 1 ? "s " : " ")
                                + (kind.endsWith(":") ? Words.listed(names, most) : "")));
        return words.toString();
    }

    /** The word, or the prefix with its colon. */
    public static String kindOf(String capability) {
        int colon = capability.indexOf(':');
        return colon < 0 ? capability : capability.substring(0, colon + 1);
    }

    private static String verb(String kind, String plural) {
        return switch (kind) {
            case SCRIPTS -> "runs scripts";
            case BINARIES -> "ships compiled code";
            case LOAD_COMMAND -> "runs commands as it loads";
            case NETWORK -> "uses the network";
            case HOST -> "contacts ";
            case ENV -> "reads ";
            case TOOL -> "pre-approves ";
            case HOOK -> "hooks into ";
            case MCP -> "adds the MCP server" + plural;
            case CHECK -> "adds the check" + plural;
            case COMMAND -> "adds the command" + plural;
            default -> kind;
        };
    }

    private static void addNames(JsonNode section, String prefix, Set<String> all) {
        section.fieldNames().forEachRemaining(name -> all.add(prefix + name));
        for (int i = 0; section.isArray() && i < section.size(); i++) {
            all.add(prefix + section.get(i).path("name").asText(Integer.toString(i + 1)));
        }
    }
}
