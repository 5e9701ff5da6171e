package dev.skill.audit.patch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.PathRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a patch. It may come from any pull request, so every path, mode and size in it is checked. */
final class PatchReader {
    private static final String START = "diff --git ";
    private static final Pattern HUNK =
            Pattern.compile("@@ -(\\d{1,9})(?:,(\\d{1,9}))? \\+(\\d{1,9})(?:,(\\d{1,9}))? @@");
    private static final Pattern MODE = Pattern.compile("(old|new|new file|deleted file) mode (.*)");

    private final List<String> lines;
    private final String folder;
    private final String document;
    private final Limits limits;
    private int next;
    private long unpacked;

    PatchReader(String text, String folder, String document, Limits limits) {
        this.lines = List.of(text.split("\n"));
        this.folder = folder;
        this.document = document;
        this.limits = limits;
    }

    /** Text before the first file is a comment, as it is to git. */
    List<FilePatch> read() {
        List<FilePatch> files = new ArrayList<>();
        while (next < lines.size()) {
            if (peek().startsWith(START)) {
                files.add(file());
            } else if (peek().isBlank() || (files.isEmpty() && !peek().startsWith("+++ "))) {
                next++;
            } else {
                throw invalid("has a line that belongs to no `diff --git` or hunk");
            }
        }
        if (files.isEmpty()) {
            throw invalid("holds no `diff --git`");
        }
        return files;
    }

    private FilePatch file() {
        String names = peek().substring(START.length());
        int middle = names.length() / 2;
        String path = path(names.substring(0, middle));
        requireNames(path, names.substring(middle + 1));
        boolean creates = false;
        boolean deletes = false;
        Map<Boolean, Boolean> executable = new HashMap<>();
        for (next++; ; next++) {
            Matcher mode = MODE.matcher(peek());
            if (mode.matches()) {
                if (!mode.group(2).matches("100(644|755)")) {
                    throw invalid("makes `" + path + "` something other than a plain file");
                }
                creates |= mode.group(1).equals("new file");
                deletes |= mode.group(1).equals("deleted file");
                executable.put(mode.group(1).startsWith("new"), mode.group(2).endsWith("755"));
            } else if (peek().startsWith("--- ") || peek().startsWith("+++ ")) {
                if (!peek().substring(4).equals("/dev/null")) {
                    requireNames(path, peek().substring(4).split("\t", -1)[0]);
                }
            } else if (!peek().startsWith("index ")) {
                break;
            }
        }
        Optional<FilePatch.Sides<Content>> binary = Optional.empty();
        if (peek().equals("GIT binary patch")) {
            next++;
            Content after = literal();
            binary = Optional.of(new FilePatch.Sides<>(literal(), after));
        }
        List<FilePatch.Hunk> hunks = new ArrayList<>();
        while (HUNK.matcher(peek()).lookingAt()) {
            hunks.add(hunk());
        }
        return new FilePatch(
                path,
                creates,
                deletes,
                new FilePatch.Sides<>(
                        Optional.ofNullable(executable.get(false)), Optional.ofNullable(executable.get(true))),
                hunks,
                binary);
    }

    private FilePatch.Hunk hunk() {
        MatchResult heading = HUNK.matcher(peek()).results().findFirst().orElseThrow();
        int oldCount = Integer.parseInt(Objects.toString(heading.group(2), "1"));
        int newCount = Integer.parseInt(Objects.toString(heading.group(4), "1"));
        List<String> old = new ArrayList<>();
        List<String> now = new ArrayList<>();
        next++;
        while (old.size() < oldCount || now.size() < newCount) {
            // Editors strip the space from an empty line of context.
            String line = peek().isEmpty() ? " " : peek();
            if (next >= lines.size() || " +-".indexOf(line.charAt(0)) < 0) {
                throw invalid("has a hunk that is shorter than its heading says");
            }
            next++;
            boolean unended = peek().startsWith("\\");
            next += unended ? 1 : 0;
            String text = line.substring(1) + (unended ? "" : "\n");
            if (line.charAt(0) != '+') {
                old.add(text);
            }
            if (line.charAt(0) != '-') {
                now.add(text);
            }
        }
        return new FilePatch.Hunk(
                new FilePatch.Sides<>(
                        Integer.parseInt(heading.group(1)) - Math.min(1, oldCount),
                        Integer.parseInt(heading.group(3)) - Math.min(1, newCount)),
                new FilePatch.Sides<>(old, now));
    }

    private Content literal() {
        if (!peek().matches("literal \\d{1,9}")) {
            throw invalid("must hold a binary file whole, as a `literal` for each side");
        }
        int size = Integer.parseInt(peek().substring("literal ".length()));
        unpacked += size;
        limits.check(Limit.PACKAGE_BYTES, unpacked, document);
        List<String> block = new ArrayList<>();
        for (next++; !peek().isEmpty(); next++) {
            block.add(peek());
        }
        next++;
        return Content.of(BinaryLiteral.read(block, size).orElseThrow(() -> invalid("has a damaged binary file")));
    }

    private void requireNames(String path, String other) {
        if (!path(other).equals(path)) {
            throw invalid("renames `" + path + "`; write that as a deletion and a new file");
        }
    }

    /** The path within the folder, from one that git wrote after {@code a/} or {@code b/}. */
    private String path(String written) {
        String path = unquoted(written).replaceFirst("^[ab]/", "");
        if (!path.startsWith(folder + "/")) {
            throw SkillException.refused(
                    "bad-path", "`" + document + "` changes `" + path + "`, which is outside `" + folder + "`");
        }
        String inner = path.substring(folder.length() + 1);
        try {
            PathRules.check(List.of(inner), limits);
        } catch (SkillException e) {
            throw e.about("`" + document + "`");
        }
        return inner;
    }

    /** Git quotes a name that is not ASCII, with its bytes in octal. */
    private static String unquoted(String name) {
        if (name.length() < 2 || !name.startsWith("\"") || !name.endsWith("\"")) {
            return name;
        }
        String bytes = Pattern.compile("\\\\([0-3][0-7]{2})")
                .matcher(name.substring(1, name.length() - 1))
                .replaceAll(octal -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(octal.group(1), 8))));
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    private String peek() {
        return next < lines.size() ? lines.get(next) : "";
    }

    private SkillException invalid(String problem) {
        return SkillException.refused(
                "invalid-patch",
                "`" + document + "` " + problem + " (line " + Math.min(next + 1, Math.max(1, lines.size())) + ")");
    }
}
