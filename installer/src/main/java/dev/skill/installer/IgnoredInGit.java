package dev.skill.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.tree.Content;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The marked lines of a project's {@code .gitignore} that name what was installed. They follow the lock, and no personal choice. */
record IgnoredInGit(Layout layout, PlanRequest request) {
    private static final String BEGIN = "# skill:begin";
    private static final String END = "# skill:end";

    /** The file's new content, unless it is right already. Every byte outside the marks stays. */
    Optional<Content> content(boolean wanted, Reporter reporter) {
        Path file = layout.real(layout.projectIgnoreFile());
        String old = Files.exists(file) ? new String(Content.of(file).bytes(), ISO_8859_1) : "";
        if (old.indexOf('\0') >= 0) {
            throw SkillException.refused(
                            "bad-gitignore", "`" + layout.display(file) + "` is not in UTF-8, so git cannot read it")
                    .hint("save it as UTF-8");
        }
        int start = old.indexOf(BEGIN);
        int close = old.indexOf(END, Math.max(start, 0));
        if ((start < 0) != (close < 0)) {
            throw SkillException.refused(
                            "bad-gitignore",
                            "`" + layout.display(file) + "` has only one of the lines `" + BEGIN + "` and `" + END
                                    + "`")
                    .hint("put the other back, or delete this one with its entries");
        }
        List<Path> paths = wanted ? paths() : List.of();
        String newline = old.contains("\r\n") ? "\r\n" : "\n";
        String block = paths.isEmpty()
                ? ""
                : paths.stream()
                        .map(this::pattern)
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(
                                newline,
                                BEGIN + " (installed from skill.lock; these lines are rewritten)" + newline,
                                newline + END + newline));
        block = new String(block.getBytes(UTF_8), ISO_8859_1);
        String text = start >= 0
                ? old.substring(0, start)
                        + block
                        + old.substring(close + END.length()).replaceFirst("^\\r?\\n", "")
                : old + (old.isEmpty() || old.endsWith("\n") || block.isEmpty() ? "" : newline) + block;
        if (text.equals(old)) {
            return Optional.empty();
        }
        TrackedFiles tracked = new TrackedFiles(layout.root(), layout.environment());
        if (paths.stream().anyMatch(tracked::holds)) {
            reporter.hint(
                    "git still tracks installed files; `git ls-files -ci --exclude-standard` lists them, and `git rm --cached` untracks them");
        }
        return Optional.of(Content.of(text.getBytes(ISO_8859_1)));
    }

    private List<Path> paths() {
        Stream<Path> folders = Stream.concat(
                Stream.of(layout.store()),
                layout.foldersOf(request.agents(), request.mode()).stream().map(Layout.AgentFolder::path));
        Set<SkillName> skills = request.after().skills().keySet();
        return Stream.concat(
                        folders.flatMap(folder -> skills.stream().map(name -> folder.resolve(name.text()))),
                        request.placements().stream()
                                .filter(placement -> !placement.isEntry())
                                .map(layout::placeOf))
                .filter(path -> path.startsWith(layout.root()))
                .toList();
    }

    /** With no slash at its end, which a link would not match. */
    private String pattern(Path path) {
        return "/" + layout.relative(path).replaceAll("[\\\\*?\\[ ]", "\\\\$0");
    }
}
