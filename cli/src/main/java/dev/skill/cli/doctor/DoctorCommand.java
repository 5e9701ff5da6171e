package dev.skill.cli.doctor;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.text.Words;
import dev.skill.operations.doctor.Doctor;
import dev.skill.operations.doctor.HealthCheck;
import dev.skill.operations.doctor.HealthReport;
import picocli.CommandLine.Command;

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
        HealthReport report = new Doctor(session.project(), session.environment(), session::sources)
                .run(session.options().offline());
        Output output = session.output();
        if (output.wantsJson()) {
            output.json(report.toJson());
        } else {
            report.areas().forEach((area, checks) -> checks.forEach(check -> print(area, check, output)));
            output.status(Words.count(report.count(HealthCheck.Status.PROBLEM), "problem") + ", "
                    + Words.count(report.count(HealthCheck.Status.WARNING), "warning"));
        }
        return report.ok();
    }

    private static void print(String area, HealthCheck check, Output output) {
        String word = String.format("%-9s", check.status());
        Styled status = switch (check.status()) {
            case OK -> Styled.green(word);
            case SKIPPED -> Styled.dim(word);
            case WARNING -> Styled.yellow(word);
            case PROBLEM -> Styled.red(word);
        };
        String margin = " ".repeat(19);
        output.line(status, Styled.bold(String.format("%-10s", area)), check.message());
        Words.first(check.details(), MOST_DETAILS).forEach(detail -> output.line(margin + "  " + detail));
        check.hints().forEach(hint -> output.line(margin, Styled.cyan("hint"), ": ", hint));
    }
}
