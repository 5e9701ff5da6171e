package dev.skill.cli.testing;

/** Packages that declare commands. */
public final class CommandPackages {
    /** Its formatter strips trailing spaces from {@code *.txt}, and its linter reports each line with FORBIDDEN. */
    private static final String CHECKS = """
            "checks": {
              "trim": {"phase": "format", "files": ["**/*.txt"], "stdin": true, "run": ["sed", "s/ *$//"]},
              "words": {"phase": "lint", "tool": "words", "files": ["**/*.txt"], "run": ["sh", "{skill}/lint.sh", "{files}"],
                        "output": {"patterns": ["^(?<file>[^:]+):(?<line>[0-9]+):(?<message>.*)$"]}}
            }""";

    private CommandPackages() {}

    /** The package {@code NAME}, with one skill and these members of its manifest. */
    public static Folder withManifest(Sandbox sandbox, String name, String members) {
        return sandbox.folder(name)
                .withSkill(name, "Text.")
                .write("skill.json", "{\"name\": \"" + name + "\", \"version\": \"1.0.0\", " + members + "}");
    }

    public static Folder linter(Sandbox sandbox) {
        return withManifest(sandbox, "words", CHECKS).write("skills/words/lint.sh", "! grep -Hn FORBIDDEN \"$@\"\n");
    }

    /** Installs the linter in the project, and approves it. */
    public static void installLinter(Folder project) {
        linter(project.sandbox());
        project.skill("install", "../words", "--agent", "claude-code", "--yes").ok();
        project.skill("approve", "words", "--yes").ok();
    }
}
