package dev.skill.audit.content;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a line is written in, which decides what in it can run.
 *
 * @param language the file's extension, or within Markdown the name on the code fence
 * @param inDocument whether the file is Markdown or plain text
 * @param isTest whether the file is a test or a test's data, and no document
 */
record Surface(String language, boolean inDocument, boolean fenced, boolean isTest) {
    /** Text that was decoded or cut out of a long line, of which nothing can be taken for a mention. */
    static final Surface UNKNOWN = new Surface("", false, false, false);

    private static final Set<String> DOCUMENTS = words("md mdx markdown txt rst");
    private static final Set<String> SLASH_COMMENTS = words(
            "js mjs cjs jsx javascript ts tsx typescript java kt kotlin c cpp cs csharp go rs rust swift php scala dart jsonc");
    /** In a transcript, {@code #} is root's prompt. */
    private static final Set<String> NO_HASH_COMMENTS = words("console shell-session html xml bat cmd");

    private static final Set<String> DATA = words("py python json");
    private static final Phrase TEST = new Phrase(
            "(?:^|/)(?:tests?|__tests__|evals?|fixtures|testdata)/|(?:^|/)test[_-][^/]*+$|[._-](?:test|spec)\\.\\w++$");

    /** At the line that follows {@code above} in a file. */
    static Surface of(String path, String above) {
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (!DOCUMENTS.contains(extension)) {
            return new Surface(extension, false, false, TEST.matcher(path).find());
        }
        List<String> fences = above.lines()
                .map(String::strip)
                .filter(line -> line.startsWith("```") || line.startsWith("~~~"))
                .toList();
        if (fences.size() % 2 == 0) {
            return new Surface(extension, true, false, false);
        }
        String name = fences.get(fences.size() - 1).replaceAll("^[`~ ]+| .*", "");
        return new Surface(name.toLowerCase(Locale.ROOT), true, true, false);
    }

    boolean isProse() {
        return inDocument && !fenced;
    }

    /** A block that names no language may hold prose or code. */
    boolean isPlainBlock() {
        return fenced && (language.isEmpty() || language.equals("text") || DOCUMENTS.contains(language));
    }

    boolean startsComment(String mark) {
        return !isProse()
                && (mark.equals("#")
                        ? !SLASH_COMMENTS.contains(language) && !NO_HASH_COMMENTS.contains(language)
                        : SLASH_COMMENTS.contains(language));
    }

    boolean buildsImage() {
        return language.endsWith("dockerfile") || language.equals("docker");
    }

    boolean hasInertBackticks() {
        return DATA.contains(language) || (SLASH_COMMENTS.contains(language) && !language.equals("php"));
    }

    private static Set<String> words(String spaced) {
        return Set.of(spaced.split(" "));
    }
}
