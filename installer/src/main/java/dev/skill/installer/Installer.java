package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.core.Environment;
import dev.skill.core.OnExit;
import dev.skill.core.Reporter;
import dev.skill.core.files.ProcessLock;
import dev.skill.core.tree.Content;
import dev.skill.lockfile.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The one way in which a project changes: by one process at a time, once whatever a dead one left is recovered. */
public record Installer(Project project, Environment environment, Disk disk, Reporter reporter) {
    private static final ThreadLocal<Set<Path>> HELD = ThreadLocal.withInitial(HashSet::new);

    public Installer(Project project, Environment environment, Reporter reporter) {
        this(project, environment, Disk.real(), reporter);
    }

    /** Gives the work an empty plan to fill and apply, under the project's lock, which this thread may hold already. */
    public <T> T locked(Function<Plan, T> work) {
        Project top = project.top();
        Layout own = new Layout(project, environment);
        Layout layout = own.top();
        Path file = layout.processLock();
        if (HELD.get().contains(file)) {
            return work.apply(new Plan(own, disk, reporter));
        }
        boolean existed = Files.exists(top.agentsFolder(), NOFOLLOW_LINKS);
        ProcessLock held = disk.lock(file, "`" + top.root() + "`", reporter);
        Runnable release = () -> {
            held.close();
            if (!existed) {
                disk.deleteIfEmpty(top.agentsFolder());
            }
        };
        // In a first install no `.gitignore` hides the lock file yet, so Ctrl-C takes it away, unless swaps are under
        // way.
        try (OnExit tidy = OnExit.run(() -> {
            if (!Files.exists(layout.ignoreFile()) && !Files.exists(layout.staging(), NOFOLLOW_LINKS)) {
                release.run();
            }
        })) {
            HELD.get().add(file);
            new Transaction(layout, disk, reporter).recover();
            return work.apply(new Plan(own, disk, reporter));
        } finally {
            HELD.get().remove(file);
            release.run();
        }
    }

    /** Changes the manifest or the lock outside an install. {@code text} is worked out under the lock, so it sees the latest files. */
    public void rewrite(Path file, Supplier<String> text) {
        locked(plan -> {
            plan.reads(file);
            plan.write(file, Content.of(text.get()));
            return plan.apply();
        });
    }

    /** Gives the work a plan that it only looks at. That takes no lock, so it writes nothing. */
    public <T> T dryRun(Function<Plan, T> work) {
        Layout layout = new Layout(project, environment);
        Transaction.requireNoneUnfinished(layout);
        return work.apply(new Plan(layout, disk, reporter));
    }
}
