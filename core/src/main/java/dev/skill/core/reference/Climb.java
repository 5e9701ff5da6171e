package dev.skill.core.reference;

import dev.skill.core.tree.TreePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A way out of its skill that a script computes in several steps, so that there is no one path to rewrite.
 *
 * @param top the folder to which it climbs
 * @param target what it names from there
 */
record Climb(String script, String top, String target) {
    private static final int LONGEST_LINE = 400;
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*+(?:\\w++ )?\\$?(\\w++)(?:: ?\\w++)? ?=(?!=)");
    private static final Pattern STEP =
            Pattern.compile("(?<file>__file__|__filename|import\\.meta\\.url|BASH_SOURCE|\\$0)"
                    + "|(?<folder>__dirname|import\\.meta\\.dir(?:name)?|PSScriptRoot)"
                    + "|\\.parents\\[(?<many>\\d)]|(?<up>\\.parent\\b|dirname\\b|(?<=[/\"'])\\.\\.(?=[/\"']))|\\w++");

    private static final Pattern DESCENDS = Pattern.compile("[\"'/]\\w[\\w.-]*+[\"'/]");

    /** Follows, line by line, how far above the script each of its variables lies. Lines with a reference are mended already. */
    static List<Climb> in(String script, TextFile text, List<Reference> mended, String home, PackageFiles files) {
        if (!text.isScript() || home.isEmpty() || Passing.isTest(script, home)) {
            return List.of();
        }
        Map<String, Integer> heights = new HashMap<>();
        int end = -1;
        for (String line : text.text().split("\n", -1)) {
            int start = end + 1;
            end = start + line.length();
            if (line.length() > LONGEST_LINE || !(line.contains("=") || line.contains("path"))) {
                continue;
            }
            Matcher assignment = ASSIGNMENT.matcher(line);
            boolean assigns = assignment.lookingAt();
            String expression = assigns ? line.substring(assignment.end()) : line;
            int height = mayStartAtScript(expression, heights) ? heightOf(expression, heights) : -1;
            if (height < 0 || Passing.isComment(line) || isMended(start, end, mended)) {
                continue;
            }
            String top = TreePaths.normalize(script + "/..".repeat(height));
            if (!TreePaths.isWithin(top, home)) {
                // A repository's own agents work in it, so its root is the project at hand.
                return top.isEmpty() && home.startsWith(".") ? List.of() : from(top, script, text, home, files);
            }
            if (assigns && !DESCENDS.matcher(expression).find()) {
                heights.put(assignment.group(1), height);
            }
        }
        return List.of();
    }

    /** The folder beside the skill that holds the target, if the same steps lead there in a folder of installed skills. */
    Optional<String> sibling(String home) {
        String skills = TreePaths.parent(home);
        boolean sameWay = top.equals(skills) || TreePaths.join(top, "skills").equals(skills);
        return sameWay && TreePaths.isWithin(target, skills)
                ? Optional.of(TreePaths.join(
                        skills, PackageFiles.relative(skills, target).split("/", 2)[0]))
                : Optional.empty();
    }

    String warning() {
        return "`" + script + "` computes a path to `" + target
                + "`, outside its skill, and will not find that once installed";
    }

    private static List<Climb> from(String top, String script, TextFile text, String home, PackageFiles files) {
        return ScriptNeeds.names(text.text()).stream()
                .filter(name ->
                        name.equals("scripts") || !(UsersProject.isCommon(name) || UsersProject.isBuildFile(name)))
                .flatMap(name -> Stream.of(top + "/" + name, top + "/skills/" + name))
                .flatMap(path -> files.real(TreePaths.normalize(path)).stream())
                .filter(target -> !TreePaths.isWithin(target, home) && !TreePaths.isWithin(home, target))
                .map(target -> new Climb(script, top, target))
                .toList();
    }

    /** Spares most lines the pattern. */
    private static boolean mayStartAtScript(String expression, Map<String, Integer> heights) {
        return Stream.concat(Stream.of("__", "import.meta", "$0", "BASH_S", "PSScript"), heights.keySet().stream())
                .anyMatch(expression::contains);
    }

    private static boolean isMended(int start, int end, List<Reference> mended) {
        return mended.stream().anyMatch(found -> found.mention.start() >= start && found.mention.start() < end);
    }

    /** How many steps above the script's own path the expression leads; negative if it does not start there. */
    private static int heightOf(String expression, Map<String, Integer> heights) {
        int from = -1;
        int steps = 0;
        for (Matcher step = STEP.matcher(expression); step.find(); ) {
            if (step.group("many") != null) {
                steps += Integer.parseInt(step.group("many")) + 1;
            } else if (step.group("up") != null) {
                steps++;
            } else if (from < 0) {
                from = step.group("file") != null
                        ? 0
                        : step.group("folder") != null ? 1 : heights.getOrDefault(step.group(), -1);
            }
        }
        return from < 0 ? from : from + steps;
    }
}
