package dev.skill.cli;

import dev.skill.cli.project.InstallPrompt;
import dev.skill.cli.project.InstallReport;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Prompt;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Environment;
import dev.skill.core.Limits;
import dev.skill.core.Memo;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.tree.Spool;
import dev.skill.installer.Disk;
import dev.skill.lockfile.Project;
import dev.skill.operations.install.Goal;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.install.PermittedSource;
import dev.skill.resolver.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;

/** Wires the modules together for one command, and builds nothing until it is asked. Only command classes see it. */
public final class Session implements AutoCloseable {
    private final GlobalOptions options;
    private final Environment environment;
    private final Output output;
    private final long started = System.nanoTime();
    private final Spool spool = new Spool();
    private final Memo<Class<?>, Object> parts = new Memo<>();

    public Session(GlobalOptions options, Environment caller, Output output) {
        this.options = options;
        this.output = output;
        Path folder =
                caller.workingFolder().resolve(options.directory().orElse("")).normalize();
        if (!Files.isDirectory(folder)) {
            throw SkillException.refused("no-folder", "there is no folder `" + folder + "`");
        }
        this.environment = caller.in(folder);
    }

    private Session(Session whole, Project project) {
        this.options = whole.options;
        this.output = whole.output;
        this.environment = whole.environment;
        once(Project.class, () -> project);
    }

    /** The same command's session for another project of the workspace. */
    Session in(Project project) {
        return new Session(this, project);
    }

    public GlobalOptions options() {
        return options;
    }

    /** With {@code -C} applied. */
    public Environment environment() {
        return environment;
    }

    public Output output() {
        return output;
    }

    public Prompt prompt() {
        return once(Prompt.class, () -> new Prompt(output, options.yes()));
    }

    public Project project() {
        return once(
                Project.class,
                () -> options.global() ? Project.global(environment) : Project.around(environment.workingFolder()));
    }

    public UserConfig config() {
        return once(UserConfig.class, () -> UserConfig.read(environment));
    }

    public Limits limits() {
        return sourceSettings().limits();
    }

    /** Without the time that the user took to answer. */
    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started).minus(prompt().waited());
    }

    public SourceSettings sourceSettings() {
        return once(
                SourceSettings.class,
                () -> new SourceSettings(
                        environment,
                        config(),
                        config().limits(),
                        spool,
                        output,
                        options.offline(),
                        output.streams().canPrompt()));
    }

    public Sources sources() {
        return once(
                Sources.class,
                () -> new Sources(sourceSettings(), project(), options.registry(), options.mavenRepository()));
    }

    /** The source that installs choose from: every kind as one, under the project's policy. */
    public Source permittedSource() {
        return once(Source.class, () -> PermittedSource.of(sources().all(), project(), output));
    }

    public Install install() {
        output.condense();
        return new Install(project(), sources(), installPrompt(), Disk.real());
    }

    /** Installs towards the goal, and tells what changed. */
    public void install(Goal goal, InstallOptions options) {
        install().run(goal, options, installReport());
    }

    public InstallPrompt installPrompt() {
        return new InstallPrompt(prompt(), output, options.verbose());
    }

    public InstallReport installReport() {
        return new InstallReport(output, this::elapsed);
    }

    /** The session's one instance of a class, built on first use, and closed with the session if it can be. */
    private <T> T once(Class<T> type, Supplier<T> factory) {
        return type.cast(parts.get(type, factory::get));
    }

    @Override
    public void close() {
        for (Object part : parts.known()) {
            try {
                if (part instanceof AutoCloseable closeable) {
                    closeable.close();
                }
            } catch (Exception e) {
                output.debug("closing failed: " + e);
            }
        }
        spool.close();
    }
}
