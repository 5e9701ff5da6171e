package dev.skill.cli.hooks;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.checks.approval.ShownCommand;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.cli.terminal.Table;
import dev.skill.core.SkillException;
import dev.skill.core.text.Printable;
import dev.skill.lockfile.LockedPackage;
import dev.skill.operations.approval.ApprovalReport;
import dev.skill.operations.approval.Approve;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "approve",
        description = {
            "Review a package's commands, and allow them to run.",
            "A third party's checks, MCP servers and install scripts run only once approved. The approval is saved in"
                    + " skill.json, and lapses when the package's origin, commands or files change."
                    + " With no NAME, lists what waits."
        },
        footer = {"skill approve", "skill approve @acme/deploy", "skill approve @acme/deploy --revoke"})
public final class ApproveCommand implements SkillCommand {
    @Parameters(paramLabel = "NAME", description = "A package, or one of its skills.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--revoke", description = "Take the approval back.")
    private boolean revoke;

    @Override
    public boolean run(Session session) {
        if (revoke && names.isEmpty()) {
            throw SkillException.usage("`--revoke` needs the name of a package");
        }
        Output output = session.output();
        Approve approve = new Approve(
                session.project(), session.environment(), session.permittedSource(), session.limits(), output);
        ObjectNode json;
        if (revoke) {
            json = approve.revoke(names).toJson();
        } else if (names.isEmpty()) {
            json = list(approve.list(), output);
            approve.trustCheckout();
        } else {
            boolean onStderr = output.wantsJson() || session.prompt().isInteractive();
            json = approve.grant(names, each -> show(each, onStderr ? output::message : output::line), session.prompt())
                    .toJson();
        }
        output.result(json);
        return true;
    }

    private static ObjectNode list(ApprovalReport report, Output output) {
        if (!output.wantsJson()) {
            report.waiting().forEach(each -> show(each, output::line));
            if (report.waiting().isEmpty()) {
                output.status("Nothing waits for approval.");
            } else {
                output.hint("allow a package's commands with ", command("approve NAME"));
            }
        }
        return report.toJson();
    }

    private static void show(ApprovalReport.PackageCommands each, Output.Lines lines) {
        LockedPackage locked = each.locked();
        lines.print(
                Styled.bold(locked.name()),
                " " + locked.release().label() + " from " + locked.origin() + "  ",
                Styled.yellow(each.status()));
        Table.align(each.commands().stream().map(ApproveCommand::row).toList())
                .forEach(line -> lines.print("  " + line));
        each.added().paths().forEach(path -> lines.print("  beside them, and not from the package: " + path));
    }

    /** A command with characters that cannot be seen is marked, and its own backslashes are doubled, so that no two look alike. */
    private static List<String> row(ShownCommand shown) {
        String text = shown.command();
        if (Printable.line(text).stripTrailing().equals(text)) {
            return List.of(shown.kind(), shown.name(), text);
        }
        String escaped = Printable.line(text.replace("\\", "\\\\"));
        char last = escaped.charAt(escaped.length() - 1);
        return List.of(
                shown.kind(),
                shown.name() + " (escaped)",
                Character.isWhitespace(last)
                        ? escaped.substring(0, escaped.length() - 1) + "\\u{" + Integer.toHexString(last) + "}"
                        : escaped);
    }
}
