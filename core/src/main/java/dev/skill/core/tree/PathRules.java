package dev.skill.core.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The one set of path rules for packing and unpacking, so that a tree that passes can be written on any system. */
public final class PathRules {
    private static final Pattern DEVICE =
            Pattern.compile("(?i)(con|prn|aux|nul|conin\\$|conout\\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\\..*)?");
    private static final int LONGEST_NAME = 255;

    private PathRules() {}

    /** Refuses a path that would leave its folder. This much holds for every entry of an archive, installed or not. */
    public static void requireInside(String path, Limits limits) {
        if (path.startsWith("/") || (path.length() > 1 && path.charAt(1) == ':')) {
            throw refuse(path, "is an absolute path");
        }
        if (("/" + path + "/").replace('\\', '/').contains("/../")) {
            throw refuse(path, "leaves its folder");
        }
        limits.check(Limit.NESTING, TreePaths.depth(path), path);
    }

    /** Refuses the paths of a tree unless each is portable and no two collide. */
    public static void check(Collection<String> paths, Limits limits) {
        Map<String, String> seen = new HashMap<>();
        Set<String> files = new HashSet<>(paths);
        for (String path : paths) {
            requireInside(path, limits);
            String part = path;
            do {
                String other = seen.putIfAbsent(fold(part), part);
                if (other != null && !other.equals(part)) {
                    throw refuse(part, "and `" + other + "` are one name where case is ignored");
                }
                if (!part.equals(path) && files.contains(part)) {
                    throw refuse(part, "is both a file and a folder");
                }
                if (other != null) {
                    break;
                }
                Optional<String> fault = fault(TreePaths.name(part));
                if (fault.isPresent()) {
                    throw refuse(path, fault.get());
                }
                part = TreePaths.parent(part);
            } while (!part.isEmpty());
        }
    }

    /** Why a single file or folder name is not allowed. */
    public static Optional<String> fault(String name) {
        if (name.isEmpty() || name.endsWith(".") || name.endsWith(" ")) {
            return Optional.of("has a name that Windows forbids");
        }
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c < 0x20 || "<>:\"\\|?*/".indexOf(c) >= 0) {
                return Optional.of("has a character that Windows forbids");
            }
            if (c == '\uFFFD') {
                return Optional.of("has a name that is not UTF-8");
            }
        }
        if (DEVICE.matcher(name).matches()) {
            return Optional.of("has a name that Windows forbids");
        }
        if (name.equalsIgnoreCase(".git") || name.equalsIgnoreCase("git~1")) {
            return Optional.of("is git's own folder");
        }
        return name.getBytes(UTF_8).length > LONGEST_NAME
                ? Optional.of("has a name of more than 255 bytes")
                : Optional.empty();
    }

    /** Whether the file is one that file managers and Python leave behind unasked. */
    public static boolean isLitter(String path) {
        String name = TreePaths.name(path);
        return name.equals(".DS_Store")
                || name.equals("Thumbs.db")
                || (name.endsWith(".pyc")
                        && TreePaths.name(TreePaths.parent(path)).equals("__pycache__"));
    }

    private static String fold(String path) {
        boolean ascii = path.getBytes(UTF_8).length == path.length();
        return (ascii ? path : Normalizer.normalize(path, Normalizer.Form.NFC).toUpperCase(Locale.ROOT))
                .toLowerCase(Locale.ROOT);
    }

    private static SkillException refuse(String path, String problem) {
        return SkillException.refused("bad-path", "`" + path + "` " + problem);
    }
}
