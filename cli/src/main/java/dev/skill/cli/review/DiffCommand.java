package dev.skill.cli.review;

import dev.skill.audit.Finding;
import dev.skill.audit.diff.LockDiff;
import dev.skill.audit.diff.PackageDiff;
import dev.skill.audit.diff.PullRequestText;
import dev.skill.cli.MemberCommand;
import dev.skill.cli.Session;
import dev.skill.core.SkillException;
import dev.skill.operations.ResultJson;
import dev.skill.operations.review.CommittedLock;
import dev.skill.operations.review.DescribeUpdate;
import dev.skill.operations.review.Diff;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = {
            "Show your edits to a skill, or what changes between versions or locks.",
            "With no FROM: the installed files against the locked ones, of NAME or of all. With FROM: the locked release against that one."
        },
        footer = {
            "skill diff",
            "skill diff code-review",
            "skill diff @acme/deploy latest",
            "skill diff superpowers v4.0.0 main --stat",
            "skill diff --lock origin/main"
        })
public final class DiffCommand implements MemberCommand {
    @Parameters(
            index = "0",
            paramLabel = "NAME",
            arity = "0..1",
            description = "A package, or one of its skills. With FROM and TO, also a source that is not installed.")
    private @Nullable String name;

    @Parameters(
            index = "1",
            paramLabel = "FROM",
            arity = "0..1",
            description = "A version, range, tag, branch or commit.")
    private @Nullable String from;

    @Parameters(index = "2", paramLabel = "TO", arity = "0..1", description = "Another, to compare FROM with.")
    private @Nullable String to;

    @Option(
            names = "--lock",
            paramLabel = "GIT_REF",
            description = "Compare the lock with the one at GIT_REF, as Markdown for a pull request.")
    private @Nullable String ref;

    @Option(
            names = "--pull-request",
            paramLabel = "github|gitlab",
            description = "With --lock: add new findings and the changed text, within that host's size limit.")
    private PullRequestText.@Nullable Forge forge;

    @Option(names = "--stat", description = "List the changed files, without their text.")
    private boolean stat;

    @Option(names = "--exit-code", description = "Exit 1 if anything differs.")
    private boolean exitCode;

    @Override
    public boolean run(Session session) {

        if (ref != null && name != null) {
            throw SkillException.usage("`diff` takes a NAME or `--lock GIT_REF`, not both");
        }
        if (forge != null) {
            if (ref == null) {
                throw SkillException.usage("`--pull-request` needs `--lock GIT_REF`");
            }
            PullRequestText text = new DescribeUpdate(session.project(), session.sources()).since(ref);
            String markdown = text.markdown(forge);
            if (!session.output()
                    .result(new ResultJson()
                            .addAll(text.locks().toJson(ref))
                            .add("newFindings", text.findings(), Finding::toJson)
                            .add("markdown", markdown))) {
                session.output().text(markdown);
            }
            return text.locks().packages().isEmpty() || !exitCode;
        }
        DiffPrinter printer = new DiffPrinter(session.output(), !stat);
        if (ref != null) {
            LockDiff diff = new CommittedLock(session.project(), session.environment()).changesSince(ref);
            printer.print(diff, ref);
            return diff.packages().isEmpty() || !exitCode;
        }
        Diff operation = new Diff(session.project(), session.sources());
        if (name == null) {
            Diff.Edits edits = operation.edits();
            printer.print(edits);
            return edits.packages().isEmpty() || !exitCode;
        }
        PackageDiff diff = operation.compare(
                name, Stream.of(from, to).filter(Objects::nonNull).toList());
        printer.print(diff);
        return diff.isEmpty() || !exitCode;
    }

    @Override
    public boolean coversMembers() {
        return ref == null && to == null;
    }
}
