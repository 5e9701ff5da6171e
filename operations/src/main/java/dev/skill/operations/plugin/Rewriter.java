package dev.skill.operations.plugin;

import dev.skill.core.reference.PackageFiles;
import dev.skill.core.reference.Reference;
import dev.skill.core.reference.References;
import dev.skill.core.reference.TextFile;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPart;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a plugin's Markdown follow the installed names and folder. Its output is part of the generator that a lock names. */
final class Rewriter {
    private static final Pattern VARIABLE = Pattern.compile(
            "\\$(?:\\{(?:(?:CLAUDE|CURSOR|COPILOT)_)?PLUGIN_(ROOT|DATA)(?::-[^{}]*)?}|(?:CLAUDE|CURSOR|COPILOT)_PLUGIN_(ROOT|DATA)\\b|\\{user_config\\.([\\w-]+)})");
    private static final Pattern TOOL = Pattern.compile("mcp__plugin_[\\w.-]+?(?=__|(?![\\w.-]))");
    private static final Pattern SUBAGENT =
            Pattern.compile("(?<=subagent_type)([\"']?\\s*[:=]\\s*[\"'`]?)([\\w-]+)(?![\\w:-])");
    private static final Pattern PATH = Pattern.compile("[\"']?/([\\w./-]*[\\w/])");
    private static final String DATA = ".agents/.local/plugin-data/";
    private static final String SUBAGENT_KEY = "subagent_type=";

    private final String root;
    private final Map<String, String> names;
    private final SortedMap<String, String> used = new TreeMap<>();
    private final boolean locked;
    private boolean sawRoot;

    /** @param names as {@link #namesOf} gives them, or if {@code locked} as a lock holds them */
    Rewriter(String root, Map<String, String> names, boolean locked) {
        this.locked = locked;
        this.root = root;
        this.names = names;
    }

    /** Each way to refer to these parts from any plugin. A slash tells a command from a subagent of the same name. */
    static Map<String, String> namesOf(String plugin, List<LockedPart> parts) {
        Map<String, String> names = new HashMap<>();
        for (LockedPart part : parts) {
            if (part.kind() == LockedPart.Kind.SERVER) {
                names.put("mcp__plugin_" + plugin + "_" + part.ownName(), "mcp__" + part.name());
            } else if (part.kind() != LockedPart.Kind.RULE) {
                for (String own :
                        List.of(part.ownName(), TreePaths.name(part.path()).replaceFirst("(\\.agent)?\\.md$", ""))) {
                    if (part.kind().isInStore()) {
                        names.putIfAbsent("/" + plugin + ":" + own, part.name());
                        names.putIfAbsent(plugin + ":" + own, part.name());
                    } else {
                        names.put(plugin + ":" + own, part.name());
                    }
                }
            }
        }
        return names;
    }

    /** The ways in which only the plugin itself refers to them. */
    static Map<String, String> ownNamesOf(List<LockedPart> parts) {
        Map<String, String> names = new HashMap<>();
        for (LockedPart part : parts) {
            if (part.kind() == LockedPart.Kind.SUBAGENT && !part.name().equals(part.ownName())) {
                names.put(SUBAGENT_KEY + part.ownName(), part.name());
            }
        }
        return names;
    }

    /** The variable of the environment that gives a key of {@code userConfig} its value. */
    static String variableOf(String key) {
        return "CLAUDE_PLUGIN_OPTION_" + key.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
    }

    /** The references that were met so far. */
    SortedMap<String, String> used() {
        return used;
    }

    /** Whether any text so far leads into the plugin's folder. */
    boolean sawRoot() {
        return sawRoot;
    }

    String apply(String text) {
        boolean variables = text.contains("PLUGIN_") || text.contains("${user_config.");
        return references(
                variables
                        ? VARIABLE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(valueOf(match)))
                        : text);
    }

    /**
     * For a command, subagent or rule, which leaves its neighbours behind: its paths to the plugin's {@code files} lead into
     * the plugin's folder. Finding them is slow, so a lock names the files that have any.
     */
    String applyToPart(String path, String text, FileTree files) {
        String key = "paths in " + path;
        if (locked ? !names.containsKey(key) : !mayName(files, text)) {
            return apply(text);
        }
        List<Reference> found = new References(new PackageFiles(files), TreePaths.parent(path))
                .in(path, new TextFile(text, StandardCharsets.UTF_8, TextFile.Kind.PROSE));
        String changed = Reference.rewrite(
                text,
                found,
                reference -> Optional.of(TreePaths.join(root, reference.target()))
                        .filter(any -> !reference.keepsVariable()));
        if (!changed.equals(text)) {
            used.put(key, root);
            sawRoot = true;
        }
        return apply(changed);
    }

    private static boolean mayName(FileTree files, String text) {
        return text.contains("../")
                || files.entries().keySet().stream()
                        .map(file -> TreePaths.name(TreePaths.parent(file)) + "/" + TreePaths.name(file))
                        .anyMatch(text::contains)
                || text.contains("](./");
    }

    /**
     * For a skill's further documents, in which no agent fills in a variable. They may be about the variables themselves, so
     * only a path that leads to one of the plugin's {@code files} is replaced.
     */
    String applyToDocument(String text, FileTree files) {
        if (!text.contains("PLUGIN_ROOT")) {
            return references(text);
        }
        Matcher path = PATH.matcher(text);
        return references(VARIABLE.matcher(text).replaceAll(match -> {
            boolean leads = match.group().contains("PLUGIN_ROOT")
                    && path.region(match.end(), text.length()).lookingAt()
                    && (files.entries().containsKey(path.group(1))
                            || !files.within(TreePaths.normalize(path.group(1))).isEmpty());
            return Matcher.quoteReplacement(leads ? valueOf(match) : match.group());
        }));
    }

    /** The names alone, for a text whose variables are filled in when it runs. */
    String references(String text) {
        String result = text;
        if (result.contains("mcp__plugin_")) {
            result = TOOL.matcher(result)
                    .replaceAll(match ->
                            Matcher.quoteReplacement(lookUp(match.group()).orElse(match.group())));
        }
        if (result.contains("subagent_type")) {
            result = SUBAGENT.matcher(result)
                    .replaceAll(match ->
                            "$1" + lookUp(SUBAGENT_KEY + match.group(2)).orElse("$2"));
        }
        return qualifiedNames(result);
    }

    private String valueOf(MatchResult variable) {
        if (variable.group(3) != null) {
            return "${" + variableOf(variable.group(3)) + "}";
        }
        boolean isRoot = variable.group().contains("PLUGIN_ROOT");
        sawRoot |= isRoot;
        int folder = root.indexOf(LockedComponents.FOLDER + "/");
        return isRoot || folder < 0
                ? root
                : root.substring(0, folder)
                        + DATA
                        + root.substring(folder + LockedComponents.FOLDER.length() + 1)
                                .replace('/', '+');
    }

    /** Goes from colon to colon, which is far quicker than a pattern that is tried at every word. */
    private String qualifiedNames(String text) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (int colon = text.indexOf(':'); colon >= 0; ) {
            int start = colon;
            while (start > copied && (isWord(text.charAt(start - 1)) || text.charAt(start - 1) == '.')) {
                start--;
            }
            int end = colon + 1;
            while (end < text.length()
                    && (isWord(text.charAt(end))
                            || (text.charAt(end) == ':' && end + 1 < text.length() && isWord(text.charAt(end + 1))))) {
                end++;
            }
            if (start < colon && end > colon + 1) {
                String key = text.substring(start, end).replace("::", ":");
                Optional<String> name = start > 0 && text.charAt(start - 1) == '/' ? lookUp("/" + key) : lookUp(key);
                if (name.isPresent()) {
                    result.append(text, copied, start).append(name.get());
                    copied = end;
                }
            }
            colon = text.indexOf(':', end);
        }
        return copied == 0 ? text : result.append(text, copied, text.length()).toString();
    }

    private Optional<String> lookUp(String key) {
        Optional<String> name = Optional.ofNullable(names.get(key));
        name.ifPresent(found -> used.put(key, found));
        return name;
    }

    private static boolean isWord(char c) {
        return Character.isLetterOrDigit(c) || c == '-' || c == '_';
    }
}
