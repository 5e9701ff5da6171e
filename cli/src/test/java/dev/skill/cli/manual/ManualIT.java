package dev.skill.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Interop;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Presses Tab in the real shells, and formats the pages with the real {@code man}. */
class ManualIT extends SandboxTest {
    /** Types each line and a Tab into a shell on a terminal, then Enter; the shell's {@code skill} logs what it is given. */
    private static final String TYPIST = """
            zmodload zsh/zpty
            shell=$1 setup=$2; shift 2
            zpty term $shell
            zpty -w term "$setup"
            for line in "$@"; do
              zpty -r term seen '*READY*'
              zpty -w -n term "$line"$'\\t\\r'
            done
            zpty -r term seen '*READY*'
            zpty -d term
            """;

    private static final Map<String, String> TYPED = new TreeMap<>(Map.ofEntries(
            Map.entry("insta", "install"),
            Map.entry("-C . --offline veri", "-C . --offline verify"),
            Map.entry("agents ad", "agents add"),
            Map.entry("agents add github-c", "agents add github-copilot"),
            Map.entry("add --froz", "add --frozen"),
            Map.entry("context --agent gemini-", "context --agent gemini-cli"),
            Map.entry("context --agent=gemini-", "context --agent=gemini-cli"),
            Map.entry("lint --level crit", "lint --level critical"),
            Map.entry("lint skill.js", "lint skill.json"),
            Map.entry("rm roll", "rm rollback"),
            Map.entry("diff @acme/d", "diff @acme/deploy"),
            Map.entry("-g diff pers", "-g diff personal"),
            Map.entry("man sbo", "man sbom"),
            Map.entry("sbom zzz", "sbom zzz")));

    @BeforeEach
    void install() {
        Interop.tools("shells");
        Folder bin = sandbox.folder("bin").link("agent-skill", Interop.launcher());
        // It comes first on PATH, so that nothing here can reach procps' program of the same name.
        bin.script("skill", "echo \"$*\" >>\"$HOME/typed\"\necho READY");
        sandbox.preferOnPath(bin.path()).set("TERM", "dumb");
        sandbox.folder("deploy").withSkill("rollback", "Body.").write("skill.json", "{\"name\": \"@acme/deploy\"}");
        project.skill("install", "../deploy").ok();
        project.skill(
                        "install",
                        "-g",
                        sandbox.folder("mine")
                                .withSkill("personal", "Body.")
                                .path()
                                .toString())
                .ok();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bash --norc -i | eval "$(agent-skill completions bash)"
            zsh -f -i      | autoload compinit; compinit -u; eval "$(agent-skill completions zsh)"
            zsh -f -i      | agent-skill completions zsh > ~/_skill; fpath=(~ $fpath); autoload compinit; compinit -u
            """)
    void tabCompletes(String shell, String setup) {
        List<String> lines =
                TYPED.keySet().stream().map(line -> "skill " + line).toList();

        project.exec(Argv.of("zsh", "-fc", TYPIST, "typist", shell, setup + "; skill", lines))
                .ok();

        assertThat(sandbox.home().read("typed").lines().skip(1)).containsExactlyElementsOf(TYPED.values());
    }

    @Test
    void fishOffersTheSame() {
        project.write(
                "completions.fish", project.launch("completions", "fish").ok().out());

        TYPED.forEach((typed, completed) -> {
            Run run = project.exec("fish", "-c", "source completions.fish; complete -C $argv[1]", "skill " + typed)
                    .ok();
            String word = completed.substring(completed.lastIndexOf(' ') + 1);
            assertThat(run.err()).isEmpty();
            assertThat(run.out().lines().map(line -> line.split("\t")[0]))
                    .as(typed)
                    .isEqualTo(typed.equals(completed) ? List.of() : List.of(word));
        });
    }

    @Test
    void manFindsEveryPageAndGroffHasNoComplaint() {
        project.launch("man", "--dir", "man/man1").ok();

        for (String page : project.list("man/man1")) {
            assertThat(project.exec("groff", "-man", "-Tutf8", "-ww", "-z", "man/man1/" + page))
                    .as(page)
                    .isEqualTo(new Run(0, "", ""));
        }
        assertThat(project.exec("man", "-M", "man", "skill-diff").ok().out())
                .contains("skill diff [OPTIONS] [NAME] [FROM] [TO]", "--lock GIT_REF");
    }
}
