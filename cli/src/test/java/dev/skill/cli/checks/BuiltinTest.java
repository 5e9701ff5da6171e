package dev.skill.cli.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.core.Digest;
import dev.skill.core.spec.PackageName;
import dev.skill.core.version.Version;
import dev.skill.firstparty.FirstParty;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BuiltinTest extends ToolFixture {
    private void installAll() {
        project.skill(Argv.of(
                        "install",
                        "--agent",
                        "codex",
                        FirstParty.latest().stream()
                                .map(release -> release.name().text())
                                .toList()))
                .ok();
    }

    @Test
    void everyPackageInstallsOfflineFromItsLockWithAnEmptyCache() {
        installAll();
        project.delete(".agents");
        sandbox.emptyCache();
        project.skill("ci", "--offline").ok();
        project.skill("verify").ok();
        assertThat(project.installed())
                .isEqualTo(FirstParty.latest().stream()
                        .map(release -> release.name().unscoped())
                        .toList());
    }

    @Test
    void everyPackagePassesOurOwnAuditAndLint() {
        installAll();
        project.skill("audit", "--level", "low").ok();
        project.skill("lint", ".agents/skills", "--level", "info").ok();
    }

    @Test
    void everyCommandThatASkillTeachesExistsWithItsOptions() {
        Pattern command = Pattern.compile("agent-skill ([a-z-]+)([^`\\n#]*)");
        List<MatchResult> taught = FirstParty.latest().stream()
                .flatMap(release -> release.files().files().values().stream())
                .flatMap(file -> command.matcher(file.content().text()).results())
                .filter(match -> !match.group(1).startsWith("-"))
                .toList();
        assertThat(taught).isNotEmpty().allSatisfy(match -> {
            String help = project.skill(match.group(1), "--help").ok().out()
                    + project.skill("--help").out();
            Stream.of(match.group(2).split(" "))
                    .filter(word -> word.startsWith("--"))
                    .forEach(option -> assertThat(help).as(match.group()).contains(option));
        });
    }

    @Test
    void anUnknownNameOrVersionIsRefused() {
        project.skill("install", "@builtin/lint-pyton").exits(1).says("did you mean `@builtin/lint-python`?");
        project.skill("install", "@builtin/format@^9").exits(1);
    }

    @Test
    void aLockWithAnotherDigestIsRefused() {
        project.skill("install", "@builtin/format@1.0.0").ok();
        String pinned = FirstParty.release(new PackageName("@builtin/format"), Version.parse("1.0.0"))
                .digest()
                .toString();
        project.write(
                        "skill.lock",
                        project.read("skill.lock")
                                .replace(pinned, Digest.sha256("other").toString()))
                .delete(".agents");
        project.skill("ci").refused("integrity");
    }

    @Test
    void commandsAndDefaultsComeFromTheToolWhateverTheLockAndTheStoreSay() {
        project.skill("install", "@builtin/lint-python@1.0.0").ok();
        project.write("skill.lock", project.read("skill.lock").replace("\"ruff\"", "\"planted\""))
                .delete(".agents")
                .write("a.py", "");
        tool("planted", "");
        tool("ruff", "for a; do case $a in --config=*) cp \"${a#*=}\" \"$HOME/seen\";; esac; done; echo []");
        project.skill("check", "--only", "lint-python:lint").ok();
        assertThat(calls())
                .singleElement()
                .asString()
                .startsWith("ruff check --no-fix --output-format=json --no-cache");
        assertThat(sandbox.home().read("seen")).contains("select = [");
    }

    @Test
    void ruffGoesBeforePylintAndUsesTheProjectsConfiguration() {
        project.skill("install", "@builtin/lint-python").ok();
        project.write("pyproject.toml", "[tool.pylint.main]\n[tool.ruff.lint]\n")
                .write("a.py", "");
        tool("pylint", "");
        tool(
                "ruff",
                "echo '[{\"code\": \"F821\", \"filename\": \"'$PWD'/a.py\", \"location\": {\"row\": 2, \"column\": 3}, \"message\": \"m\"}]'; exit 1");
        assertThat(places(project.skill("check", "--only", "lint-python:lint", "--json")
                        .exits(1)))
                .containsExactly("a.py:2:3");
        assertThat(calls())
                .containsExactly("ruff check --no-fix --output-format=json --no-cache --force-exclude ./a.py");
    }

    @Test
    void aProjectsLimitsReachTheLintersConfiguration() {
        project.skill("install", "@builtin/complexity-gate").ok();
        settings("{\"values\": {\"@builtin/complexity-gate\": {\"parameters\": 3}}}");
        tool("ruff", "for a; do case $a in --config=*) cp \"${a#*=}\" \"$HOME/seen\";; esac; done; echo []");
        project.write("a.py", "").skill("check").ok();
        assertThat(sandbox.home().read("seen")).contains("max-args = 3\n", "max-complexity = 15\n");
    }

    @Test
    void globalPackagesCheckTheFolderThatOneIsIn() {
        project.skill("install", "-g", "@builtin/format", "--agent", "codex").ok();
        sandbox.home().write("elsewhere.json", "{");
        assertThat(places(project.write("a.toml", "=").skill("check", "-g", "--json")))
                .containsExactly("a.toml:1:1");
    }
}
