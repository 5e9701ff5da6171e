package dev.skill.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.terminal.Output;
import dev.skill.core.SkillException;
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
}
