package dev.skill.cli.project;

import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.core.skill.FoundSkill;
import dev.skill.core.skill.Marketplace;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.Spec;
import dev.skill.core.spec.SpecParser;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Selection;
import dev.skill.operations.goal.Addition;
import dev.skill.resolver.PackagePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Turns {@code --skill}, {@code --as}, {@code --plugin} and the picker into a package's selection. */
record SkillChoice(Session session, List<String> skills, List<String> renames, Optional<String> plugin) {
    /** Finds the package. Its selection holds what the user named, which may be nothing. */
    Addition find(String written) {
        SpecParser.Parsed parsed = SpecParser.parse(written);
        LookAlikes others = new LookAlikes(written, session.environment().workingFolder());
        others.requireUnambiguous(parsed.spec());
        Addition addition;
        try {
            addition = lookUp(parsed.spec());
        } catch (SkillException e) {
            throw others.explain(e, parsed.spec());
        }
        List<String> named = new ArrayList<>(skills);
        parsed.skill().ifPresent(named::add);
        if (plugin.isPresent()) {
            Marketplace.Plugin found =
                    Marketplace.plugin(addition.fetched().files(), plugin.get(), addition.name(), session.limits());
            if (found instanceof Marketplace.Elsewhere elsewhere) {
                addition = lookUp(PackagePaths.anchor(
                                addition.name(),
                                addition.fetched().release(),
                                List.of(Dependency.of(addition.name(), elsewhere.spec())))
                        .get(0)
                        .spec());
            } else if (named.isEmpty() || named.equals(List.of("*"))) {
                named = ((Marketplace.Here) found).skillPaths();
            }
        }
        return addition.with(Selection.of(named, Map.of()));
    }

    /** Asks which skills are wanted if that is open, and applies the renames. */
    Addition settle(Addition addition) {
        List<String> named = skills.isEmpty() && addition.selection().standard()
                ? unasked(addition)
                : addition.selection().skills();
        Map<String, SkillName> renamed = new TreeMap<>();
        for (String rename : renames) {
            int equals = rename.indexOf('=');
            renamed.put(
                    equals < 0 ? onlySkill(addition, named) : rename.substring(0, equals),
                    new SkillName(rename.substring(equals + 1)));
        }
        return addition.with(Selection.of(named, renamed));
    }

    /** Naming another version of a package does not change the choice of its skills. */
    private List<String> unasked(Addition addition) {
        List<String> chosen = session.project().manifestOrEmpty().allDependencies().stream()
                .filter(listed -> listed.spec().origin().equals(addition.spec().origin())
                        && !listed.selection().standard())
                .flatMap(listed -> listed.selection().skills().stream())
                .toList();
        if (!chosen.isEmpty() && !addition.bare()) {
            return chosen;
        }
        return session.prompt().isInteractive()
                ? new Picker(offered(addition), chosen, session).pick(addition.name())
                : List.of();
    }

    private Addition lookUp(Spec spec) {
        return Addition.find(
                spec,
                session.permittedSource(),
                session.project(),
                session.environment().workingFolder());
    }

    private List<FoundSkill> offered(Addition addition) {
        return session.loader().catalog(addition.name(), addition.fetched()).standard(warning -> {});
    }

    private String onlySkill(Addition addition, List<String> named) {
        List<String> candidates = Selection.of(named, Map.of()).standard()
                ? offered(addition).stream().map(skill -> skill.name().text()).toList()
                : named;
        if (candidates.size() != 1) {
            throw SkillException.usage(
                            "`--as` needs one skill to rename, and `" + addition.name() + "` has " + candidates.size())
                    .hint("write `--as OLD=NEW`, or choose one with `--skill`");
        }
        return candidates.get(0);
    }
}
