package dev.skill.operations.setup;

import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import java.util.Optional;

/** The workflow that runs our composite action on a project. */
final class GithubWorkflow {
    private static final String START = """
            name: Skills
            on:
              push:
              pull_request:
            permissions:
              contents: read
            jobs:
              skills:
                runs-on: ubuntu-latest
                steps:
                  - uses: actions/checkout@v4
            """;
    private static final String FETCH_ACTION = """
            - if: vars.SKILL_REPOSITORY == ''
              run: |
                echo "::error::Set the variable SKILL_REPOSITORY to the OWNER/REPO that holds your copy of skill."
                exit 1
            - uses: actions/checkout@v4
              with:
                repository: ${{ vars.SKILL_REPOSITORY }}
                ref: ${{ vars.SKILL_REF }}
                path: .skill-tool
            """;

    private GithubWorkflow() {}

    /** Without an {@code action}, the workflow takes it from the repository that a variable names. */
    static String text(Optional<String> action, String directory) {
        if (action.isPresent() && !action.get().matches("\\w[\\w.-]*/[\\w./-]+@[\\w./-]+")) {
            throw SkillException.usage("`" + action.get() + "` is not an action such as `OWNER/REPO@REF`");
        }
        if (directory.contains("${{")) {
            throw SkillException.refused(
                    "bad-path", "GitHub would read the folder `" + directory + "` as an expression");
        }
        String step = "- uses: " + action.orElse("./.skill-tool") + "\n"
                + (directory.isEmpty() ? "" : "  with:\n    directory: " + Json.quote(directory) + "\n");
        return START + ((action.isEmpty() ? FETCH_ACTION : "") + step).indent(6);
    }
}
