package dev.skill.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipFile;

/** What is packed into our own jars. */
public final class Resources {
    private Resources() {}

    /** The resource beside {@code owner}. It is read from that class's own jar, since a class loader would first search the JDK and every jar before it. */
    public static String text(Class<?> owner, String name) {
        String path = owner.getPackageName().replace('.', '/') + "/" + name;
        File jar = placeOf(owner);
        try (ZipFile zip = jar.isFile() ? new ZipFile(jar) : null;
                InputStream in = zip == null
                        ? owner.getResourceAsStream(name)
                        : zip.getInputStream(requireNonNull(zip.getEntry(path), name))) {
            return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells one build of these classes' modules from another, where they run from jars. */
    public static String checksumOfJars(Class<?>... types) {
        CRC32 checksum = new CRC32();
        try {
            for (Class<?> type : types) {
                File jar = placeOf(type);
                if (jar.isFile()) {
                    try (InputStream in = new CheckedInputStream(new FileInputStream(jar), checksum)) {
                        in.transferTo(OutputStream.nullOutputStream());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Long.toHexString(checksum.getValue());
    }

    private static File placeOf(Class<?> type) {
        try {
            return new File(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
