package dev.skill.cli.tool;

import dev.skill.agents.Agent;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.project.AgentsCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Manifest;
import dev.skill.lockfile.Project;
import dev.skill.operations.setup.Init;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "init",
        description = {"Start a skill.json in this folder, or add a CI workflow."},
        footer = {
            "skill init",
            "skill init --agent claude-code cursor",
            "skill init --ci github --action acme/skill@v0.1.0"
        })
public final class InitCommand implements SkillCommand {
    enum Ci {
        GITHUB,
        GITLAB
    }

    @Option(
            names = {"-a", "--agent"},
            paramLabel = "AGENT",
            arity = "1..*",
            description = "The agents to link for; by default, those in use here.")
    List<String> agents = new ArrayList<>();

    @Option(
            names = "--ci",
            paramLabel = "github|gitlab",
            description = "Also write a workflow that installs, verifies and audits.")
    @Nullable
    Ci ci;

    @Option(
            names = "--action",
            paramLabel = "OWNER/REPO@REF",
            description = "Where GitHub finds the action; by default, a repository variable says.")
    @Nullable
    String action;

    @Option(
            names = "--release",
            description = "With --ci: also a workflow that publishes each release, with no stored secret.")
    boolean release;

    @Option(
            names = "--updates",
            description = "With --ci: also a scheduled job that updates, and opens one pull request.")
    boolean updates;

    @Override
    public boolean run(Session session) {
        if ((ci != Ci.GITHUB && (action != null || release))
                || (ci != null && session.options().global())) {
            throw SkillException.usage("`--action` and `--release` need `--ci github`, and that needs a project");
        }
        if (updates && ci == null) {
            throw SkillException.usage("`--updates` needs `--ci github` or `--ci gitlab`");
        }
        Project project = session.options().global()
                ? session.project()
                : new Project(Folders.real(session.environment().workingFolder()), false);
        Init.Result result = new Init(project, session.environment())
                .run(AgentsCommand.named(agents), workflows(), Optional.ofNullable(action));
        Output output = session.output();
        output.result(result.toJson());
        String chosen = Words.listed(result.agents(), Agent::displayName, 6);
        result.created()
                .forEach(file ->
                        output.status("Created `" + file + "`", file.endsWith(Manifest.FILE) ? " for " + chosen : ""));
        if (ci == Ci.GITLAB) {
            output.status(
                    "List the new files under `include:` in `.gitlab-ci.yml`, and set the variable `SKILL_REPOSITORY` to the git URL of your copy of `skill`.");
        }
        if (updates) {
            output.status(
                    ci == Ci.GITLAB
                            ? "Add a pipeline schedule, and set the masked variable `SKILL_UPDATE_TOKEN` to a token with the scopes `api` and `write_repository`."
                            : "Set the secret `SKILL_UPDATE_TOKEN`, or allow Actions to create pull requests in the repository's settings.");
        }
        if (ci == Ci.GITHUB && action == null) {
            output.status(
                    "Set the repository variable `SKILL_REPOSITORY` to the OWNER/REPO that holds your copy of `skill`.");
        }
        if (release) {
            output.status(
                    "Set the repository variable `SKILL_REGISTRY`, and add `skills-release.yml` as a trusted publisher at that registry.");
        }
        return true;
    }

    private Set<Init.Workflow> workflows() {
        Set<Init.Workflow> workflows = EnumSet.noneOf(Init.Workflow.class);
        if (ci != null) {
            workflows.add(ci == Ci.GITHUB ? Init.Workflow.CHECK : Init.Workflow.GITLAB_CHECK);
        }
        if (updates) {
            workflows.add(ci == Ci.GITHUB ? Init.Workflow.UPDATES : Init.Workflow.GITLAB_UPDATES);
        }
        if (release) {
            workflows.add(Init.Workflow.RELEASE);
        }
        return workflows;
    }
}
