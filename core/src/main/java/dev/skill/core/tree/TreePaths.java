package dev.skill.core.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;

/** Arithmetic on the paths of a tree. */
public final class TreePaths {
    /** The order of the paths' UTF-8 bytes, which is that of their code points. */
    public static final Comparator<String> ORDER = TreePaths::compare;

    private TreePaths() {}

    public static String join(String folder, String name) {
        return folder.isEmpty() ? name : name.isEmpty() ? folder : folder + "/" + name;
    }

    public static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public static int depth(String path) {
        int depth = path.isEmpty() ? 0 : 1;
        for (int i = path.indexOf('/'); i >= 0; i = path.indexOf('/', i + 1)) {
            depth++;
        }
        return depth;
    }

    /** Whether the path is the folder or lies within it. */
    public static boolean isWithin(String path, String folder) {
        return folder.isEmpty()
                || path.equals(folder)
                || (path.startsWith(folder) && path.charAt(folder.length()) == '/');
    }

    /** Without empty parts and {@code .}, and with {@code ..} only at the start. */
    public static String normalize(String path) {
        if (!path.contains(".") && !path.contains("//") && !path.startsWith("/") && !path.endsWith("/")) {
            return path;
        }
        Deque<String> parts = new ArrayDeque<>();
        for (String part : path.split("/")) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.addLast(part);
            }
        }
        return String.join("/", parts);
    }

    private static int compare(String a, String b) {
        for (int i = 0, end = Math.min(a.length(), b.length()); i < end; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
