package dev.skill.cli.audit;

import static dev.skill.core.text.Message.command;

import dev.skill.audit.accept.Acceptances;
import dev.skill.audit.accept.Audited;
import dev.skill.audit.policy.Policy;
import dev.skill.audit.supply.SupplyRules;
import dev.skill.cli.Session;
import dev.skill.cli.SkillCommand;
import dev.skill.core.SkillException;
import dev.skill.core.skill.SkillName;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import dev.skill.operations.audit.Signatures;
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
            Accept.run(session, words.get(1), target(session, 2), reason.strip());
            return true;
        }
        AuditTarget target = target(session, 0);
        requireSensibleOptions(target);
        FindingPrinter printer = findings.printer(session, "skill audit");
        if (trustKeys) {
            trustKeys(session);
        }
        List<String> fixed = fix ? new AuditFix(session, dryRun).run() : List.of();
        Evidence evidence = target.audit();
        return new AuditReport(session, evidence, acceptances(session, target, evidence)).print(printer, fixed);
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

    private AuditTarget target(Session session, int at) {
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
        return new AuditTarget(session, words.stream().skip(at).findFirst(), skills, renamed);
    }

    private static Acceptances acceptances(Session session, AuditTarget target, Evidence evidence) {
        Project project = session.project();
        Acceptances accepted = project.manifestIfAny().map(Acceptances::of).orElse(Acceptances.NONE);
        String file = project.display(project.manifestFile());
        if (target.holdsManifest() && !accepted.all().isEmpty()) {
            session.output().warn("`" + file + "` is part of what is audited, so its `accepted` list is ignored");
            return Acceptances.NONE;
        }
        if (target.isWholeProject()
                && evidence.gaps.stream().noneMatch(Evidence.Gap::failed)
                && !session.options().offline()) {
            for (Acceptances.Acceptance one : accepted.all()) {
                if (evidence.findings.stream().noneMatch(one::covers)) {
                    evidence.findings.add(Audited.unacceptable(SupplyRules.UNUSED_ACCEPTANCE.at(
                            one.skill(),
                            file,
                            0,
                            "the acceptance of `" + one.rule() + "` in `" + one.skill() + "` covers nothing")));
                }
            }
        }
        return accepted;
    }

    private static void trustKeys(Session session) {
        Policy policy = Policy.of(session.project().manifest());
        List<LockedPackage> npm = session.project().lock().packages().values().stream()
                .filter(locked -> locked.release().origin().registryName().isPresent()
                        && policy.refusalOf(locked.release().origin()).isEmpty())
                .toList();
        Signatures signatures = new Signatures(session.sources(), policy);
        RegistryAudit.byRegistry(session, npm)
                .forEach(some -> signatures.trustAnew(RegistryAudit.registryOf(session, some.get(0))));
    }
}
