package dev.skill.operations.setup;

import dev.skill.core.json.Json;
import dev.skill.core.text.Words;

/**
 * The jobs that a {@code .gitlab-ci.yml} includes. Each builds the tool from the repository that a variable names.
 *
 * @param directory the project's folder in its repository
 */
record GitlabJob(String directory) {
    private static final String JOB = """
            %s:
              image: maven:3-eclipse-temurin-17
              rules:
                - if: $CI_PIPELINE_SOURCE %s "schedule"
              before_script:
                - git clone --depth 1 --branch "${SKILL_REF:-main}" "$SKILL_REPOSITORY" /tmp/skill-tool
              script:
                - %s
                - /tmp/skill-tool/integrations/%s
            """;

    String check() {
        return JOB.formatted("skills", "!=", enter(), "check");
    }

    String updates() {
        return JOB.formatted("skills-update", "==", enter(), "update gitlab") + "  resource_group: skill-updates\n";
    }

    private String enter() {
        return Json.quote("cd " + Words.forShell("./" + directory));
    }
}
