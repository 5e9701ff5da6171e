package dev.skill.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.client.SourceSettings;
import dev.skill.client.Sources;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.UserConfig;
import dev.skill.core.text.Message;
import dev.skill.core.tree.Spool;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one request works with. Nothing is kept for the next, so each sees the files as they are. */
public final class RequestScope implements Reporter, AutoCloseable {
    private final ServerSetup setup;
    private final Consumer<String> onProgress;
    private final Spool spool = new Spool();
    private final Set<String> remarks = new LinkedHashSet<>();
    private @Nullable Sources sources;

    private RequestScope(ServerSetup setup, Consumer<String> onProgress) {
        this.setup = setup;
        this.onProgress = onProgress;
    }

    /** The work's result, with its warnings and notes as {@code remarks}. Whatever goes wrong is thrown as a {@link SkillException}. */
    public static ResultJson run(
            ServerSetup setup, Consumer<String> onProgress, Function<RequestScope, ObjectNode> work) {
        try (RequestScope scope = new RequestScope(setup, onProgress)) {
            ResultJson result = new ResultJson().addAll(work.apply(scope));
            return scope.remarks.isEmpty() ? result : result.add("remarks", scope.remarks);
        } catch (SkillException e) {
            throw e;
        } catch (UncheckedIOException e) {
            throw SkillException.io("use", "a file", requireNonNull(e.getCause()));
        } catch (InvalidPathException e) {
            throw SkillException.refused("bad-path", "`" + e.getInput() + "` is not a path: " + e.getReason())
                    .causedBy(e);
        } catch (RuntimeException | StackOverflowError e) {
            throw SkillException.environment("internal", "a fault in `skill` itself: " + e)
                    .causedBy(e);
        }
    }

    public ServerSetup setup() {
        return setup;
    }

    public Project project() {
        return setup.project();
    }

    public Environment environment() {
        return setup.environment();
    }

    public Sources sources() {
        if (sources == null) {
            UserConfig config = UserConfig.read(environment());
            SourceSettings settings =
                    new SourceSettings(environment(), config, config.limits(), spool, this, setup.offline(), false);
            sources = new Sources(settings, project(), setup.registry(), setup.mavenRepository());
        }
        return sources;
    }

    @Override
    public synchronized void warn(Object... pieces) {
        remarks.add(setup.spelling().apply(Message.of(pieces)));
    }

    @Override
    public void note(Object... pieces) {
        warn(pieces);
    }

    @Override
    public void hint(Object... pieces) {
        warn(pieces);
    }

    @Override
    public synchronized void progress(String message) {
        onProgress.accept(message);
    }

    @Override
    public void close() {
        if (sources != null) {
            sources.close();
        }
        spool.close();
    }
}
