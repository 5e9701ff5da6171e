package dev.skill.installer;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.skill.agents.Agents;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.Folders;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.Fingerprint;
import dev.skill.lockfile.LinkMode;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A project and a home folder, and installs of placements alone, with no package behind them. */
@ParameterizedClass
@EnumSource(Platform.class)
abstract class InstallerFixture {
    @Parameter
    Platform platform;

    /** Hears each operation before the real disk does it, and may fail it. */
    interface Watcher {
        void before(String operation, List<Path> paths) throws IOException;
    }

    Path root;
    Project project;
    Environment environment;

    @BeforeEach
    void createProject(@TempDir Path real) throws IOException {
        Path folder = platform.folder(real);
        root = Files.createDirectory(folder.resolve("project"));
        project = new Project(root, false);
        environment =
                new Environment(root, Map.of("HOME", folder.resolve("home").toString()));
    }

    /** Its flushes are only heard, since no test cuts the power. */
    static Disk watched(Watcher watcher) {
        return (Disk) Proxy.newProxyInstance(
                Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                    if (!method.isDefault()) {
                        watcher.before(
                                method.getName(),
                                Stream.of(arguments)
                                        .filter(Path.class::isInstance)
                                        .map(Path.class::cast)
                                        .toList());
                    }
                    try {
                        return method.getName().equals("flush") ? null : method.invoke(Disk.real(), arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    Installer installer(Disk disk) {
        return new Installer(project, environment, disk, Reporter.SILENT);
    }

    static PlanRequest request(List<Placement> former, List<Placement> wanted, OnEdit onEdit) {
        return request(Lock.EMPTY, Lock.EMPTY, former, wanted, onEdit);
    }

    static PlanRequest request(Lock before, Lock after, List<Placement> former, List<Placement> wanted, OnEdit onEdit) {
        return new PlanRequest(
                List.of(before),
                after,
                List.of(Agents.named("claude-code")),
                List.of(),
                LinkMode.ALL,
                false,
                former,
                wanted,
                onEdit,
                Set.of());
    }

    Changes install(Placement... wanted) {
        return install(Disk.real(), request(List.of(), List.of(wanted), OnEdit.REFUSE), plan -> {});
    }

    /** {@code meanwhile} happens between planning and applying. */
    Changes install(Disk disk, PlanRequest request, Consumer<Plan> meanwhile) {
        return installer(disk).locked(plan -> {
            plan.install(request, skill -> FileTree.EMPTY);
            meanwhile.accept(plan);
            return plan.apply();
        });
    }

    Placement folder(String path, String text) {
        FileTree files = FileTree.ofTexts(Map.of("SKILL.md", text, "notes/n.md", text));
        return new Placement.Folder(
                root.resolve(path), Folders.name(Path.of(path)), Fingerprint.of(files), () -> files);
    }

    Path relative(String path) {
        return root.getFileSystem().getPath(path);
    }

    Placement file(String path, String text) {
        return new Placement.File(root.resolve(path), "kit", text);
    }

    void write(String path, String text) {
        AtomicFiles.write(root.resolve(path), text);
    }

    String read(String path) {
        return Content.of(root.resolve(path)).text();
    }

    /** Every file's text, link's target and folder of the project. */
    SortedMap<String, String> snapshot() {
        try (Stream<Path> paths = Files.walk(root)) {
            SortedMap<String, String> found = new TreeMap<>();
            for (Path path : paths.toList()) {
                String name = Folders.relative(root, path);
                found.put(
                        name,
                        Files.isSymbolicLink(path)
                                ? "-> "
                                        + Files.readSymbolicLink(path)
                                                .toString()
                                                .replace('\\', '/')
                                : Files.isDirectory(path, NOFOLLOW_LINKS) ? "/" : read(name));
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
