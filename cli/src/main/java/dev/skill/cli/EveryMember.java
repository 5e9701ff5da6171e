package dev.skill.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.lockfile.Workspace;
import dev.skill.operations.ResultJson;
import java.util.ArrayList;
import java.util.List;

/** Runs a command for a workspace's root and each member. Their JSON becomes the root's, with the members' under {@code workspaces}. */
final class EveryMember {
    private EveryMember() {}

    /** A name that only some of them have is no mistake. */
    static boolean run(MemberCommand command, Workspace workspace, Session session) {
        Output output = session.output();
        ResultJson json = new ResultJson();
        List<Project> projects = workspace.projects();
        List<SkillException> unknown = new ArrayList<>();
        boolean passes = true;
        for (Project project : projects) {
            boolean isRoot = project.workspace() == null;
            output.beginPart(isRoot ? "" : project.member(), result -> {
                if (isRoot && result instanceof ObjectNode fields) {
                    json.addAll(fields);
                } else {
                    json.withObjectProperty(Workspace.KEY).set(project.member(), result);
                }
            });
            try (Session own = session.in(project)) {
                passes &= command.run(own);
            } catch (SkillException e) {
                if (!e.code().equals("not-installed")) {
                    throw e;
                }
                unknown.add(e);
            } finally {
                output.endPart();
            }
        }
        if (unknown.size() == projects.size()) {
            throw unknown.get(0);
        }
        output.result(json);
        return passes;
    }

    /** Says where else in the workspace the names are that the project does not have. */
    static SkillException withPlaces(SkillException unknown, List<String> arguments, Project asked) {
        List<String> own = asked.lockOrEmpty().names();
        List<Project> projects = Workspace.of(asked).map(Workspace::projects).orElse(List.of());
        for (String name : arguments) {
            List<String> places = projects.stream()
                    .filter(project ->
                            !own.contains(name) && project.lockOrEmpty().names().contains(name))
                    .map(Project::member)
                    .toList();
            if (!places.isEmpty()) {
                unknown = unknown.hint("the workspace has `" + name + "` in " + Words.quoted(places, 3)
                        + "; run the command there, or name the folder with `-C`");
            }
        }
        return unknown;
    }
}
