package dev.skill.cli;

import static java.util.Objects.requireNonNull;

import dev.skill.cli.hooks.HookEntry;
import dev.skill.cli.terminal.Output;
import dev.skill.cli.terminal.Streams;
import dev.skill.core.Environment;
import dev.skill.core.OnExit;
import dev.skill.core.SkillException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Runs one command line, and is the one place that turns failures into exit codes. */
public final class Cli {
    private Cli() {}

    public static int run(List<String> arguments, Environment environment, Streams streams) {
        // Agents call hooks after every edit, so those skip the parser's start-up.
        if (!arguments.isEmpty()
                && arguments.get(0).equals("hook")
                && !arguments.contains("--help")
                && !arguments.contains("-h")) {
            return HookEntry.run(arguments.subList(1, arguments.size()), environment, streams);
        }
        GlobalOptions options = new GlobalOptions();
        Output output = new Output(streams, environment, options);
        // After Ctrl-C the shell's prompt would otherwise follow a question or a line of progress.
        try (OnExit tidy = streams.errIsTerminal() ? OnExit.run(output::flush) : null) {
            return Dispatch.run(arguments, options, environment, output) ? 0 : 1;
        } catch (SkillException e) {
            return fail(withOtherFolder(e, environment), output);
        } catch (UncheckedIOException e) {
            return fail(
                    SkillException.io(
                            "use",
                            e.getCause() instanceof FileSystemException file
                                    ? String.valueOf(file.getFile())
                                    : "a file",
                            requireNonNull(e.getCause())),
                    output);
        } catch (InvalidPathException e) {
            return fail(
                    SkillException.refused(
                            "bad-path", "`" + e.getInput() + "` is not a path on this system: " + e.getReason()),
                    output);
        } catch (OutOfMemoryError e) {
            return fail(
                    SkillException.environment("memory", "ran out of memory")
                            .hint("give it more with `SKILL_JAVA_OPTS=-Xmx2g`"),
                    output);
        } catch (RuntimeException | StackOverflowError e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(line -> output.debug(line.strip()));
            return fail(
                    SkillException.environment("internal", "a fault in `skill` itself: " + e)
                            .hint("please report it, with the output of `--verbose`"),
                    output);
        } finally {
            output.flush();
        }
    }

    /** Where the cache or the state folder cannot be made or written, names the variable that moves it. */
    private static SkillException withOtherFolder(SkillException failure, Environment environment) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof FileSystemException e && e.getFile() != null) {
                Path file = Path.of(e.getFile());
                if (file.startsWith(environment.cacheContent())
                        || environment.cacheContent().startsWith(file)) {
                    return failure.hint("set `SKILL_CACHE_DIR` to a folder that can be written, for the cache");
                }
                if (file.startsWith(environment.stateFolder())
                        || environment.stateFolder().startsWith(file)) {
                    return failure.hint("set `XDG_STATE_HOME` to a folder that can be written");
                }
            }
        }
        return failure;
    }

    private static int fail(SkillException failure, Output output) {
        output.failure(failure);
        return switch (failure.kind()) {
            case REFUSED -> 1;
            case USAGE -> 2;
            case ENVIRONMENT -> 3;
        };
    }
}
