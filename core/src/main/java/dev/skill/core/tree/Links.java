package dev.skill.core.tree;

import dev.skill.core.SkillException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Follows links within a package's tree, and never out of it. */
public final class Links {
    private static final int MOST_HOPS = 40;

    private Links() {}

    /** The path with every link in it followed. It need not exist. */
    public static String follow(FileTree tree, String path) {
        Deque<String> left = new ArrayDeque<>(List.of(path.split("/")));
        String at = "";
        int hops = 0;
        while (!left.isEmpty()) {
            String part = left.removeFirst();
            if (part.equals("..")) {
                if (at.isEmpty()) {
                    throw leaves(path);
                }
                at = TreePaths.parent(at);
            } else if (tree.entries().get(TreePaths.join(at, part)) instanceof Entry.Link link) {
                if (link.target().matches("(?s)([/\\\\]|[A-Za-z]:).*")) {
                    throw leaves(path);
                }
                if (++hops > MOST_HOPS) {
                    throw loops(path);
                }
                String[] parts = link.target().split("/");
                for (int i = parts.length - 1; i >= 0; i--) {
                    left.addFirst(parts[i]);
                }
            } else if (!part.equals(".")) {
                at = TreePaths.join(at, part);
            }
        }
        return at;
    }

    static SkillException loops(String path) {
        return SkillException.refused("bad-link", "the link `" + path + "` leads back to itself");
    }

    private static SkillException leaves(String path) {
        return SkillException.refused("bad-link", "the link `" + path + "` leaves the package");
    }
}
