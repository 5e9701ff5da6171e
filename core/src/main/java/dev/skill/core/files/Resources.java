package dev.skill.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.util.zip.ZipFile;

/** The text files that are packed into our own jars. */
public final class Resources {
    private Resources() {}

    /** The resource beside {@code owner}. It is read from that class's own jar, since a class loader would first search the JDK and every jar before it. */
    public static String text(Class<?> owner, String name) {
        String path = owner.getPackageName().replace('.', '/') + "/" + name;
        try {
            File jar = new File(
                    owner.getProtectionDomain().getCodeSource().getLocation().toURI());
            try (ZipFile zip = jar.isFile() ? new ZipFile(jar) : null;
                    InputStream in = zip == null
                            ? owner.getResourceAsStream(name)
                            : zip.getInputStream(requireNonNull(zip.getEntry(path), name))) {
                return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
