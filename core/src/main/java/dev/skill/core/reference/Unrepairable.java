package dev.skill.core.reference;

import dev.skill.core.reference.Mention.Anchor;
import dev.skill.core.reference.Mention.Setting;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the ways out of a skill that no rewritten path can mend, so that the install can say what will not work. */
record Unrepairable(PackageFiles files, String home) {
    private static final Pattern READS_ROOT =
            Pattern.compile("(?i:\\b(get)?env(iron)?(\\.get|\\.fetch)?)[\\[({.:]\\s*+[\"']?CLAUDE_PLUGIN_ROOT\\b");

    /** For one of the skill's own files. */
    List<String> inOwn(String path, TextFile text, List<Mention> mentions) {
        List<String> warnings = new ArrayList<>();
        if (Passing.isTest(path, home)) {
            return warnings;
        }
        boolean main = path.equals(TreePaths.join(home, SkillDocument.FILE));
        List<String> leaving = main ? leavingPackage(mentions) : List.of();
        if (!leaving.isEmpty()) {
            warnings.add("`" + path + "` links to " + Words.quoted(leaving, 2) + ", outside the package; if that is"
                    + " in the same repository, install the whole repository with `--skill`");
        }
        readsRoot(path, text).ifPresent(warnings::add);
        if (text.isScript() ? !hasFallback(text) : main) {
            fromHome(mentions)
                    .ifPresent(written -> warnings.add("`" + path + "` names `~/" + written
                            + "`, which works only if the package's files are installed in that very place"));
        }
        return warnings;
    }

    Optional<String> inCarried(String path, TextFile text) {
        return readsRoot(path, text).filter(any -> !hasFallback(text) && !Passing.isTest(path, home));
    }

    /** A script that can look up its own place is taken to try that too. */
    private static boolean hasFallback(TextFile script) {
        return ScriptNeeds.findsItself(script.text());
    }

    private List<String> leavingPackage(List<Mention> mentions) {
        return mentions.stream()
                .filter(mention -> mention.setting() == Setting.LINK)
                .map(mention -> mention.readings().get(0).path())
                .filter(path -> TreePaths.isWithin(TreePaths.normalize(home + "/" + path), ".."))
                .distinct()
                .toList();
    }

    private Optional<String> fromHome(List<Mention> mentions) {
        return mentions.stream()
                .filter(mention -> mention.anchor() == Anchor.HOME
                        && !References.isForTheModel(mention)
                        && !Passing.isComment(mention))
                .flatMap(mention -> mention.readings().stream()
                        .map(Mention.Reading::path)
                        .filter(path ->
                                HomePaths.target(mention, path, home, files).isPresent()))
                .findFirst();
    }

    private static Optional<String> readsRoot(String path, TextFile text) {
        return text.kind() == TextFile.Kind.PROGRAM
                        && text.text().contains("CLAUDE_PLUGIN_ROOT")
                        && READS_ROOT.matcher(text.text()).find()
                ? Optional.of("`" + path + "` reads `CLAUDE_PLUGIN_ROOT`, which only Claude Code's plugin loader"
                        + " sets, so it may not find its files")
                : Optional.empty();
    }
}
