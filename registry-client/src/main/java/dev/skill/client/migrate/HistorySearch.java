package dev.skill.client.migrate;

import static java.util.Objects.requireNonNull;

import dev.skill.client.git.GitHistory;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.tree.Spool;
import dev.skill.core.tree.TreePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the commits that installed skills came from. */
final class HistorySearch {
    private final GitHistory history;
    private final Limits limits;
    private final Map<ForeignSkill, Map<String, Boolean>> verdicts = new HashMap<>();

    HistorySearch(GitHistory history, Limits limits) {
        this.history = history;
        this.limits = limits;
    }

    /** The newest commit that has as many of the skills as any does; for the others, the newest that has each. */
    Map<ForeignSkill, String> commitsOf(List<ForeignSkill> skills, String packageFolder) {
        List<String> folders = skills.stream()
                .map(skill -> TreePaths.join(packageFolder, skill.folder()))
                .toList();
        Map<ForeignSkill, String> newest = new HashMap<>();
        Map<ForeignSkill, String> together = new HashMap<>();
        for (GitHistory.Commit commit : history.commitsTouching(folders)) {
            Map<String, String> trees = history.treesOf(commit, folders);
            List<ForeignSkill> present = IntStream.range(0, skills.size())
                    .filter(i -> trees.containsKey(folders.get(i))
                            && matches(skills.get(i), requireNonNull(trees.get(folders.get(i)))))
                    .mapToObj(skills::get)
                    .toList();
            present.forEach(skill -> newest.putIfAbsent(skill, commit.id()));
            if (present.size() > together.size()) {
                together.clear();
                present.forEach(skill -> together.put(skill, commit.id()));
            }
            if (present.size() == skills.size()) {
                break;
            }
        }
        newest.putAll(together);
        return newest;
    }

    private boolean matches(ForeignSkill skill, String tree) {
        return skill.claim().hash().equals(Optional.of(tree))
                || verdicts.computeIfAbsent(skill, key -> new HashMap<>()).computeIfAbsent(tree, key -> {
                    try (Spool spool = new Spool()) {
                        return skill.isIn(history.files(tree, spool), "", limits);
                    } catch (SkillException e) {
                        // A tree that we would refuse to install is not the one to pin.
                        e.rethrowUnlessRefusal();
                        return false;
                    }
                });
    }
}
