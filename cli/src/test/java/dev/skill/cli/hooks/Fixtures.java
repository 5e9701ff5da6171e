package dev.skill.cli.hooks;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Sandbox;

/** Packages and projects for the tests of hooks and approval. */
public final class Fixtures {
    /** Its formatter strips trailing spaces from {@code *.txt}, and its linter reports each line with FORBIDDEN. */
    private static final String CHECKS = """
            "checks": {
              "trim": {"phase": "format", "files": ["**/*.txt"], "stdin": true, "run": ["sed", "s/ *$//"]},
              "words": {"phase": "lint", "tool": "words", "files": ["**/*.txt"], "run": ["sh", "{skill}/lint.sh", "{files}"],
                        "output": {"patterns": ["^(?<file>[^:]+):(?<line>[0-9]+):(?<message>.*)$"]}}
            }""";

    private Fixtures() {}

    /** The package {@code NAME}, with one skill and these members of its manifest. */
    public static Folder pack(Sandbox sandbox, String name, String members) {
        return sandbox.folder(name)
                .withSkill(name, "Text.")
                .write("skill.json", "{\"name\": \"" + name + "\", \"version\": \"1.0.0\", " + members + "}");
    }

    public static Folder linter(Sandbox sandbox) {
        return pack(sandbox, "words", CHECKS).write("skills/words/lint.sh", "! grep -Hn FORBIDDEN \"$@\"\n");
    }

    /** A project with the linter installed and approved. */
    public static Folder checkedProject(Sandbox sandbox) {
        Folder project = sandbox.folder("project");
        linter(sandbox);
        project.skill("install", "../words", "--agent", "claude-code", "--yes").ok();
        project.skill("approve", "words", "--yes").ok();
        return project;
    }
}
