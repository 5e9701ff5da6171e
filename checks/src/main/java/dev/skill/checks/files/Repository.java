package dev.skill.checks.files;

import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.core.process.Git;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Asks git about the files under the environment's folder, from which paths count. */
public record Repository(Environment environment) {

    /** The files, deleted ones too, that differ from the last commit, or from where this branch left {@code since}. */
    public List<String> changed(Optional<String> since) {
        environment.requireProgram("git", "finds the changed files");
        List<String> untracked = ask("", "ls-files", "-z", "--others", "--exclude-standard")
                .orElseThrow(() -> SkillException.refused(
                                "no-repository", "`" + environment.workingFolder() + "` is not in a git repository")
                        .hint("name the files instead"));
        String base = since.map(this::branchPoint).orElse("HEAD");
        // Before the first commit there is no HEAD, and everything is new.
        List<String> tracked = ask("", "diff", "-z", "--name-only", "--no-renames", "--relative", base, "--")
                .orElseGet(this::listed);
        return Stream.concat(tracked.stream(), untracked.stream()).distinct().toList();
    }

    /** Every file that git does not ignore; none outside a repository. */
    List<String> listed() {
        return ask("", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
                .orElse(List.of());
    }

    /** Those that {@code .gitattributes} calls generated or vendored. */
    Set<String> markedGenerated(Collection<String> files) {
        List<String> triples = ask(
                        String.join("\0", files),
                        "check-attr",
                        "-z",
                        "--stdin",
                        "linguist-generated",
                        "linguist-vendored")
                .orElse(List.of());
        Set<String> marked = new HashSet<>();
        for (int i = 0; i + 2 < triples.size(); i += 3) {
            if (List.of("set", "true").contains(triples.get(i + 2))) {
                marked.add(triples.get(i));
            }
        }
        return marked;
    }

    private String branchPoint(String ref) {
        return ask("", "merge-base", "--end-of-options", ref, "HEAD")
                .map(lines -> lines.get(0).strip())
                .orElseThrow(() -> SkillException.refused(
                                "unknown-ref", "git finds no commit that `" + ref + "` and `HEAD` share")
                        .hint("check the name; in a shallow clone, fetch more history"));
    }

    private Optional<List<String>> ask(String input, String... arguments) {
        return Git.ask(environment, input, Duration.ofMinutes(2), arguments)
                .map(exit -> exit.stdout().length == 0
                        ? List.of()
                        : List.of(exit.out().split("\0")));
    }
}
