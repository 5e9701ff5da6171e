package dev.skill.audit.content;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a line is written in, which decides what in it can run.
 *
 * @param language the file's extension, or within Markdown the name on the code fence
 * @param inDocument whether the file is Markdown or plain text
 */
record Surface(String language, boolean inDocument, boolean fenced) {
    private static final Set<String> DOCUMENTS = Set.of("md", "mdx", "markdown", "txt", "rst");
    private static final Set<String> SLASH_COMMENTS = Set.of(
            "js",
            "mjs",
            "cjs",
            "jsx",
            "javascript",
            "ts",
            "tsx",
            "typescript",
            "java",
            "kt",
            "kotlin",
            "c",
            "cpp",
            "cs",
            "csharp",
            "go",
            "rs",
            "rust",
            "swift",
            "php",
            "scala",
            "dart",
            "jsonc");

    /** At the line that follows {@code above} in a file. */
    static Surface of(String path, String above) {
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (!DOCUMENTS.contains(extension)) {
            return new Surface(extension, false, false);
        }
        List<String> fences = above.lines()
                .map(String::strip)
                .filter(line -> line.startsWith("```") || line.startsWith("~~~"))
                .toList();
        boolean fenced = fences.size() % 2 == 1;
        return new Surface(
                fenced
                        ? fences.get(fences.size() - 1)
                                .replaceAll("^[`~ ]+| .*", "")
                                .toLowerCase(Locale.ROOT)
                        : extension,
                true,
                fenced);
    }

    boolean isProse() {
        return inDocument && !fenced;
    }

    /** Prose, or a block that names no language. */
    boolean isText() {
        return isProse() || (inDocument && (language.isEmpty() || language.equals("text")));
    }

    boolean hasSlashComments() {
        return SLASH_COMMENTS.contains(language);
    }
}
