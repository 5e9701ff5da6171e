package dev.skill.cli.checks;

import dev.skill.checks.result.Diagnostic;
import dev.skill.cli.testing.CommandPackages;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.List;

/** A project with an approved package whose tools are shell scripts, each of which logs its arguments. */
abstract class ToolFixture extends SandboxTest {
    /** Reports each line of its files that holds BAD. */
    static final String GREP = "grep -Hn BAD \"$@\" && exit 1; exit 0";

    static final String LINT = """
            "phase": "lint", "files": ["*.x"], "output": {"patterns": ["^(?<file>.+?):(?<line>\\\\d+):(?<message>.*)"]}""";

    void declare(String checks) {
        install(checks);
        project.skill("approve", "acme", "--yes").ok();
    }

    void install(String checks) {
        CommandPackages.withManifest(sandbox, "acme", "\"checks\": {" + checks + "}");
        project.skill("install", "../acme", "--agent", "codex").ok();
    }

    void declareLinter(String more) {
        declare("\"c\": {" + LINT + ", \"run\": [\"finder\", \"{files}\"]" + more + "}");
        tool("finder", GREP);
    }

    void tool(String name, String script) {
        tool(project, name, script);
    }

    void tool(Folder folder, String name, String script) {
        folder.script("node_modules/.bin/" + name, "echo \"" + name + " $*\" >>\"$HOME/calls\"\n" + script);
    }

    /** The calls since this was last asked. */
    List<String> calls() {
        List<String> calls = sandbox.home().exists("calls")
                ? sandbox.home().read("calls").lines().toList()
                : List.of();
        sandbox.home().delete("calls");
        return calls;
    }

    void settings(String json) {
        project.addToManifest("\"checkSettings\": " + json);
    }

    static List<String> places(Run run) {
        return run.json().get("diagnostics").items().stream()
                .map(item -> Diagnostic.fromJson(item).place())
                .toList();
    }
}
