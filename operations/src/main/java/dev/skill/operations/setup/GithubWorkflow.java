package dev.skill.operations.setup;

import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.tree.TreePaths;
import java.util.Optional;

/**
 * The workflows that run our composite action on a project.
 *
 * @param action without one, a workflow takes it from the repository that a variable names
 * @param directory the project's folder in its repository
 */
record GithubWorkflow(Optional<String> action, String directory) {
    private static final String CHECKOUT = "- uses: actions/checkout@v7\n";

    private static final String CHECK = """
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
            """;

    private static final String RELEASE = """
            name: Release skills
            on:
              release:
                types: [published]
            permissions:
              contents: read
              id-token: write
            jobs:
              publish:
                runs-on: ubuntu-latest
                steps:
            """;

    private static final String UPDATES = """
            name: Update skills
            on:
              schedule:
                - cron: "17 5 * * 1"
              workflow_dispatch:
            permissions:
              contents: write
              pull-requests: write
            concurrency: skill-updates
            jobs:
              update:
                runs-on: ubuntu-latest
                steps:
            """;

    private static final String FETCH_ACTION = """
            - if: vars.SKILL_REPOSITORY == ''
              run: |
                echo "::error::Set the variable SKILL_REPOSITORY to the OWNER/REPO that holds your copy of skill."
                exit 1
            """ + CHECKOUT + """
              with:
                repository: ${{ vars.SKILL_REPOSITORY }}
                ref: ${{ vars.SKILL_REF }}
                token: ${{ secrets.SKILL_GITHUB_TOKEN || github.token }}
                persist-credentials: false
                path: .skill-tool
            """;

    private static final String PUBLISH = """
            - run: agent-skill publish
              working-directory: %s
              env:
                SKILL_REGISTRY: ${{ vars.SKILL_REGISTRY }}
            """;

    GithubWorkflow {
        if (action.isPresent() && !action.get().matches("\\w[\\w.-]*/[\\w./-]+@[\\w./-]+")) {
            throw SkillException.usage("`" + action.get() + "` is not an action such as `OWNER/REPO@REF`");
        }
        if (directory.contains("${{")) {
            throw SkillException.refused(
                    "bad-path", "GitHub would read the folder `" + directory + "` as an expression");
        }
    }

    /** Installs, verifies and audits. */
    String check() {
        return CHECK
                + setUp(directory.isEmpty() ? "" : "directory: " + Json.quote(directory))
                        .indent(6);
    }

    /** Publishes with the job's identity. A checkout of the action would otherwise be packed with a package at the root. */
    String release() {
        String publish = PUBLISH.formatted(Json.quote(TreePaths.join("package", directory)));
        String steps = setUp("check: false").replaceFirst("\n", "\n  with:\n    path: package\n");
        return RELEASE + (steps + publish).indent(6);
    }

    /** Updates each week, and opens a pull request. The token that can write is left in no file. */
    String updates() {
        String inputs = (directory.isEmpty() ? "" : "directory: " + Json.quote(directory) + "\n")
                + "update-token: ${{ secrets.SKILL_UPDATE_TOKEN || github.token }}";
        return UPDATES
                + setUp(inputs)
                        .replaceFirst("\n", "\n  with:\n    persist-credentials: false\n")
                        .indent(6);
    }

    /** The steps that check the project out and run the action with these inputs. */
    private String setUp(String inputs) {
        return CHECKOUT
                + (action.isEmpty() ? FETCH_ACTION : "")
                + "- uses: " + action.orElse("./.skill-tool") + "\n  with:\n"
                + (inputs + "\ntoken: ${{ secrets.SKILL_GITHUB_TOKEN }}")
                        .strip()
                        .indent(4);
    }
}
