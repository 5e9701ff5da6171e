package dev.skill.cli.audit;

import static dev.skill.core.text.Message.command;

import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Styled;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.core.text.Words;
import dev.skill.lockfile.Project;
import dev.skill.operations.audit.Accept;
import dev.skill.operations.audit.Audit;
import dev.skill.operations.audit.AuditFix;
import dev.skill.operations.audit.AuditTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "audit",
        description = {
            "Find what skills could do to you, and what registries know against them.",
            "With no argument it audits the project. `accept RULE [TARGET]` records why a finding may stay."
        },
        footer = {
            "skill audit",
            "skill audit ./skills --level medium --sarif",
            "skill audit obra/superpowers",
            "skill audit --fix",
            "skill audit accept reverse-shell security-review --reason 'only describes the attack'"
        })
public final class AuditCommand implements SkillCommand {
    @Parameters(
            paramLabel = "TARGET",
            description = "A folder, an installed package or skill, or a spec; or `accept RULE [TARGET]`.")
    List<String> words = new ArrayList<>();

    @Option(
            names = {"-s", "--skill"},
            paramLabel = "NAME",
            description = "Only this skill, by name or path.")
    List<String> skills = new ArrayList<>();

    @Option(
            names = "--as",
            paramLabel = "OLD=NEW",
            description = "Audit a package's skill as it would be installed under another name.")
    List<String> renames = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", description = "With accept: why the finding may stay.")
    @Nullable
    String reason;

    @Option(
            names = "--fix",
            description = "Move off versions that have advisories, and complete the lock's capabilities.")
    boolean fix;

    @Option(names = "--dry-run", description = "With --fix: show the changes, and make none.")
    boolean dryRun;

    @Option(names = "--trust-keys", description = "Pin the signing keys that the project's registries have now.")
    boolean trustKeys;

    @Mixin
    FindingOptions findings = new FindingOptions();

    @Override
    public boolean run(Session session) {
        if (!words.isEmpty() && words.get(0).equals("accept")) {
            if (words.size() < 2 || reason == null || reason.isBlank() || fix || dryRun || trustKeys) {
                throw SkillException.usage("`accept` takes a rule and a reason")
                        .hint("as in ", command("audit accept RULE [TARGET] --reason TEXT"));
            }
            accept(session, words.get(1), target(2), reason.strip());
            return true;
        }
        AuditTarget target = target(0);
        requireSensibleOptions(target);
        FindingPrinter printer = findings.printer(
                session.output(), "skill audit", session.project().root());
        Audit audit = new Audit(session.project(), session.sources());
        if (trustKeys) {
            audit.trustKeys();
        }
        List<String> fixed = fix ? fix(session) : List.of();
        return new AuditPrinter(audit.run(target), printer, session.options().verbose()).print(fixed);
    }

    /** Returns the changes that were made. */
    private List<String> fix(Session session) {
        List<String> changes = new AuditFix(session.project(), session.sources(), session.install()).run(dryRun);
        changes.forEach(line -> session.output().status(Styled.green(dryRun ? "Would fix" : "Fixed"), ": " + line));
        return dryRun ? List.of() : changes;
    }

    private static void accept(Session session, String rule, AuditTarget target, String reason) {
        Project project = session.project();
        Output output = session.output();
        Accept.Result result = new Accept(project, session.sources()).run(rule, target, reason);
        output.result(result.toJson());
        result.findings().forEach(finding -> output.status("  " + finding.place() + "  " + finding.message()));
        output.status(
                Styled.green("Accepted"),
                " " + Words.count(result.findings().size(), "finding") + " of `" + rule + "` in `"
                        + project.display(project.manifestFile()) + "`, until the content changes");
    }

    private void requireSensibleOptions(AuditTarget target) {
        if (reason != null) {
            throw SkillException.usage("`--reason` goes with `accept`")
                    .hint("as in ", command("audit accept RULE [TARGET] --reason TEXT"));
        }
        if ((fix || trustKeys) && !target.isWholeProject()) {
            throw SkillException.usage("`--fix` and `--trust-keys` apply to the whole project, and take no target");
        }
        if (dryRun && (!fix || trustKeys)) {
            throw SkillException.usage("`--dry-run` goes with `--fix` alone");
        }
    }

    private AuditTarget target(int at) {
        if (words.size() > at + 1) {
            throw SkillException.usage("`audit` takes one target at a time");
        }
        Map<String, SkillName> renamed = new TreeMap<>();
        for (String rename : renames) {
            int equals = rename.indexOf('=');
            if (equals < 0) {
                throw SkillException.usage("write `--as OLD=NEW`");
            }
            renamed.put(rename.substring(0, equals), new SkillName(rename.substring(equals + 1)));
        }
        return new AuditTarget(words.stream().skip(at).findFirst(), skills, renamed);
    }
}
