package dev.skill.resolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.skill.core.SkillException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FailureReportTest {
    private final Universe universe = new Universe();

    @Test
    void aConflictIsAChainOfReasonsWithFixesThatWereTried() {
        universe.add("a 1.0.0", "m ^1")
                .add("a 1.1.0", "m ^1")
                .add("a 1.2.0", "m ^1")
                .add("m 1.0.0", "c ^2");
        universe.add("b 1.0.0", "c ^1")
                .add("b 2.0.0", "c ^2")
                .add("c 1.0.0")
                .add("c 2.0.0")
                .add("bystander 1.0.0", "c *");

        assertThat(failure("a ^1", "b ^1", "bystander *")).isEqualTo("""
                no-solution: no version of `c` suits every package that needs it
                  the project needs `a` ^1
                  `a` 1.0.0 to 1.2.0 needs `m` ^1
                  `m` 1.0.0 needs `c` ^2
                  the project needs `b` ^1
                  `b` 1.0.0 needs `c` ^1
                  and a project has only one `c`
                hint: there is a solution with `"b": "^2.0.0"` in `skill.json`
                hint: to settle it yourself, put `"c": "^2"` under `overrides` in `skill.json`
                """);
    }

    @Test
    void oneNameFromTwoSourcesPointsAtOverrides() {
        universe.add("a 1.0.0", "c ^1").add("c 1.0.0").add("file:./fork 1.0.0");

        assertThat(failure("a *", "c file:./fork")).isEqualTo("""
                no-solution: `c` is wanted from two different sources
                  the project needs `a` *
                  `a` 1.0.0 needs `c` ^1
                  the project needs `c` from file:./fork
                  and a project has only one `c`
                hint: to settle it yourself, put `"c": "file:./fork"` under `overrides` in `skill.json`
                """);
    }

    @Test
    void aRangeThatMatchesNothingShowsWhatThereIs() {
        universe.add("a 1.0.0", "c ^3").add("c 1.0.0").add("c 2.0.0");

        assertThat(failure("a *")).isEqualTo("""
                no-solution: no version of `c` matches `^3`
                  the project needs `a` *
                  `a` 1.0.0 needs `c` ^3, which no version matches
                hint: `c` has 2.0.0, 1.0.0
                hint: name another version or source for it under `overrides` in `skill.json`
                """);
    }

    @Test
    void aMissingPackageIsReportedInItsSourcesWords() {
        universe.add("a 1.0.0", "ghost *").add("b 1.0.0").lose("b 1.0.0");

        assertThat(failure("ghost *")).isEqualTo("not-found: there is no `npm:ghost`\n");
        assertThat(failure("a *")).contains("`a` 1.0.0 needs `ghost` *, but there is no `npm:ghost`");
        assertThat(failure("b *")).contains("`b` 1.0.0 is gone: its folder is missing");
    }

    @Test
    void anOptionalPeerAndAnOverrideAreNamedAsSuch() {
        universe.add("a 1.0.0", "c? ^1").add("b 1.0.0", "c ^2").add("c 1.0.0").add("c 2.0.0");

        assertThat(failure("a *", "b *")).contains("`a` 1.0.0 works only with `c` ^1");
        assertThat(failure("b *", "!c ^7")).contains("`b` 1.0.0 needs `c` ^7 (by `overrides`)");
    }

    @Test
    void manyVersionsAndLongChainsStayShort() {
        for (int i = 0; i < 300; i++) {
            universe.add("a 1." + i + ".0", "c 1." + i + ".0").add("c 1." + i + ".0");
            universe.add("link" + i + " 1.0.0", i == 299 ? "c ^2" : "link" + (i + 1) + " *");
        }
        universe.add("c 2.0.0");

        assertThat(failure("a *", "link0 *"))
                .hasLineCount(16)
                .contains(
                        "`a` 1.299.0 needs `c` 1.299.0",
                        "`a` 1.0.0 to 1.297.0 needs other versions of `c`",
                        "`link299` 1.0.0 needs `c` ^2");
    }

    private String failure(String... entries) {
        SkillException error = catchThrowableOfType(
                SkillException.class,
                () -> new Resolver(universe).resolve(Universe.manifest(entries), List.of(), Set.of()));
        StringBuilder text = new StringBuilder(error.code() + ": " + error.getMessage() + "\n");
        error.details().forEach(line -> text.append("  ").append(line).append('\n'));
        error.hints().forEach(line -> text.append("hint: ").append(line).append('\n'));
        return text.toString();
    }
}
