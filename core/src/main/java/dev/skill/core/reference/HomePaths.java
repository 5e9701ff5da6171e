package dev.skill.core.reference;

import dev.skill.core.skill.SkillDocument;
import dev.skill.core.tree.TreePaths;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Paths such as {@code ~/.claude/skills/NAME/go.py}, which name a file by where its author told people to put the package. */
final class HomePaths {
    private static final Pattern PATH = Pattern.compile("\\.[a-z]+/(skills|plugins/marketplaces)/([^/]+)/(.+)");
    private static final Pattern INSTALLS =
            Pattern.compile("(?i)\\b(cp|mv|ln|rm|mkdir|rsync|curl|wget|clone|copy|symlink)\\b|(^|\\w )>>? ?\"?$");

    private HomePaths() {}

    /** What a path from the home folder names in the package. Nothing for a command that puts the file there. */
    static Optional<String> target(Mention mention, String path, String home, PackageFiles files) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches() || INSTALLS.matcher(mention.lead()).find()) {
            return Optional.empty();
        }
        String name = parts.group(2);
        String rest = TreePaths.normalize(parts.group(3));
        // A marketplace's name is not known here, so only a path that could hardly be another's counts.
        Stream<String> bases = parts.group(1).equals("skills")
                ? Stream.of(home, TreePaths.join(TreePaths.parent(home), name), "")
                        .filter(folder -> isSkillNamed(name, folder, files))
                : Stream.of("").filter(root -> TreePaths.depth(rest) > 1 && !rest.startsWith("."));
        return bases.flatMap(base -> files.real(TreePaths.join(base, rest)).stream())
                .filter(target -> !TreePaths.isWithin(home, target))
                .findFirst();
    }

    private static boolean isSkillNamed(String name, String folder, PackageFiles files) {
        return files.file(TreePaths.join(folder, SkillDocument.FILE)).isPresent()
                && (TreePaths.name(folder).equals(name)
                        || files.declaredName(folder).equals(name));
    }
}
