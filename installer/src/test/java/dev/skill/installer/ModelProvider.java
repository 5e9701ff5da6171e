package dev.skill.installer;

import static dev.skill.installer.ModelFileSystem.unwrap;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NotLinkException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Adds to Jimfs what the JDK does on real systems: junctions, Windows' two kinds of link, and a rename that replaces a file. */
final class ModelProvider extends FileSystemProvider {
    private final ModelFileSystem system;
    private final FileSystemProvider inner;
    private final boolean junctionsAreDirectories;
    private final Set<Object> junctions = ConcurrentHashMap.newKeySet();
    private final Set<Object> fileLinks = ConcurrentHashMap.newKeySet();

    ModelProvider(ModelFileSystem system, FileSystemProvider inner, boolean junctionsAreDirectories) {
        this.system = system;
        this.inner = inner;
        this.junctionsAreDirectories = junctionsAreDirectories;
    }

    void createJunction(Path junction, Path target) throws IOException {
        Files.createSymbolicLink(unwrap(junction), unwrap(target));
        junctions.add(identity(junction));
    }

    /** Whether Windows would have made it a link to a file, through which no folder can be opened. */
    boolean isFileLink(Path link) throws IOException {
        return fileLinks.contains(identity(link));
    }

    @Override
    public void createSymbolicLink(Path link, Path target, FileAttribute<?>... attributes) throws IOException {
        inner.createSymbolicLink(unwrap(link), unwrap(target), attributes);
        if (!Files.isDirectory(link)) {
            fileLinks.add(identity(link));
        }
    }

    @Override
    public Path readSymbolicLink(Path link) throws IOException {
        if (junctions.contains(identity(link))) {
            throw new NotLinkException(link.toString());
        }
        return system.wrap(inner.readSymbolicLink(unwrap(link)));
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        A found = inner.readAttributes(unwrap(path), type, options);
        return !junctions.contains(found.fileKey())
                ? found
                : type.cast(Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {type},
                        (proxy, method, arguments) -> switch (method.getName()) {
                            case "isSymbolicLink" -> false;
                            case "isOther" -> true;
                            case "isDirectory" -> junctionsAreDirectories;
                            default -> method.invoke(found, arguments);
                        }));
    }

    @Override
    public void move(Path from, Path to, CopyOption... options) throws IOException {
        boolean replaces =
                List.of(options).contains(StandardCopyOption.ATOMIC_MOVE) && Files.isRegularFile(to, NOFOLLOW_LINKS);
        inner.move(
                unwrap(from), unwrap(to), replaces ? new CopyOption[] {StandardCopyOption.REPLACE_EXISTING} : options);
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream =
                inner.newDirectoryStream(unwrap(folder), path -> filter.accept(system.wrap(path)))) {
            stream.forEach(path -> entries.add(system.wrap(path)));
        }
        return new DirectoryStream<>() {
            @Override
            public Iterator<Path> iterator() {
                return entries.iterator();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
            throws IOException {
        return inner.newFileChannel(unwrap(path), options, attributes);
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        return inner.newByteChannel(unwrap(path), options, attributes);
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
        inner.createDirectory(unwrap(folder), attributes);
    }

    @Override
    public void delete(Path path) throws IOException {
        inner.delete(unwrap(path));
    }

    @Override
    public void copy(Path from, Path to, CopyOption... options) throws IOException {
        inner.copy(unwrap(from), unwrap(to), options);
    }

    @Override
    public boolean isSameFile(Path one, Path other) throws IOException {
        return inner.isSameFile(unwrap(one), unwrap(other));
    }

    @Override
    public boolean isHidden(Path path) throws IOException {
        return inner.isHidden(unwrap(path));
    }

    @Override
    public FileStore getFileStore(Path path) throws IOException {
        return inner.getFileStore(unwrap(path));
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        inner.checkAccess(unwrap(path), modes);
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
        return inner.getFileAttributeView(unwrap(path), type, options);
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setAttribute(Path path, String name, Object value, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public String getScheme() {
        return inner.getScheme();
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        return system;
    }

    @Override
    public Path getPath(URI uri) {
        throw new UnsupportedOperationException();
    }

    private static Object identity(Path path) throws IOException {
        return Files.readAttributes(unwrap(path), BasicFileAttributes.class, NOFOLLOW_LINKS)
                .fileKey();
    }
}
