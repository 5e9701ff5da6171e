package dev.skill.cli.doctor;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine.Command;

/** Looks at each area in turn. One that cannot be read is a problem of that area, and the others still get their look. */
@Command(
        name = "doctor",
        description = {
            "Find what keeps skills and hooks from working here.",
            "Looks at agents, links, skills, hooks, tools, the registry and PATH, and gives a remedy for each fault."
                    + " It changes nothing, and exits with 1 if there is a problem."
        },
        footer = {"skill doctor", "skill doctor --offline --json", "skill doctor -g"})
public final class DoctorCommand implements SkillCommand {
    private static final int MOST_DETAILS = 8;

    @Override
    public boolean run(Session session) {
        SkillsExam skills = new SkillsExam(session);
        HooksExam hooks = new HooksExam(session);
        Map<String, List<Diagnosis>> areas = new LinkedHashMap<>();
        areas.put("agents", examine(skills::agents));
        areas.put("links", examine(skills::links));
        areas.put("skills", examine(skills::rejected));
        areas.put("names", examine(skills::shadowed));
        areas.put("hooks", examine(hooks::hooks));
        areas.put("approval", examine(hooks::approvals));
        areas.put("tools", examine(hooks::tools));
        areas.put("registry", examine(() -> RegistryExam.run(session)));
        areas.put("path", examine(() -> PathExam.run(session.environment(), hooks.hasAny())));
        // A manifest that cannot be read fails every area that needs it, and is one problem.
        Set<Diagnosis> said = new HashSet<>();
        areas.replaceAll((area, found) -> found.stream()
                .map(one -> one.status() != Diagnosis.Status.PROBLEM || said.add(one)
                        ? one
                        : Diagnosis.skipped("because of the problem above"))
                .toList());
        long problems = count(areas, Diagnosis.Status.PROBLEM);
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(toJson(areas, problems == 0));
        } else {
            areas.forEach((area, found) -> found.forEach(diagnosis -> print(area, diagnosis, output)));
            output.status(Words.count(problems, "problem") + ", "
                    + Words.count(count(areas, Diagnosis.Status.WARNING), "warning"));
        }
        return problems == 0;
    }

    private static List<Diagnosis> examine(Supplier<List<Diagnosis>> exam) {
        try {
            return exam.get();
        } catch (SkillException e) {
            return List.of(Diagnosis.of(
                    Diagnosis.Status.PROBLEM, e, Message.of("mend that, and run ", command("doctor"), " again")));
        }
    }

    private static long count(Map<String, List<Diagnosis>> areas, Diagnosis.Status status) {
        return areas.values().stream()
                .flatMap(List::stream)
                .filter(found -> found.status() == status)
                .count();
    }

    private static void print(String area, Diagnosis diagnosis, Output output) {
        String word = String.format("%-9s", diagnosis.status());
        Styled status = switch (diagnosis.status()) {
            case OK -> Styled.green(word);
            case SKIPPED -> Styled.dim(word);
            case WARNING -> Styled.yellow(word);
            case PROBLEM -> Styled.red(word);
        };
        String margin = " ".repeat(19);
        output.line(status, Styled.bold(String.format("%-10s", area)), output.spelled(diagnosis.message()));
        Words.first(diagnosis.details(), MOST_DETAILS).forEach(detail -> output.line(margin + "  " + detail));
        diagnosis.hints().forEach(hint -> output.line(margin, Styled.cyan("hint"), ": " + output.spelled(hint)));
    }

    private static ObjectNode toJson(Map<String, List<Diagnosis>> areas, boolean ok) {
        ObjectNode json = Json.object().put("ok", ok);
        ArrayNode items = json.putArray("checks");
        areas.forEach((area, found) -> found.forEach(diagnosis -> {
            ObjectNode item = items.addObject()
                    .put("area", area)
                    .put("status", diagnosis.status().toString())
                    .put("code", diagnosis.code())
                    .put("message", diagnosis.message().toString());
            item.set("details", Json.strings(diagnosis.details()));
            item.set("hints", Json.strings(diagnosis.hints()));
        }));
        return json;
    }
}
