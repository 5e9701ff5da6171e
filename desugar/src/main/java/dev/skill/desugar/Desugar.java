package dev.skill.desugar;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Rewrites the jars in a folder whose names start with {@code skill}. */
public final class Desugar {
    private static final String CLASS = ".class";
    /** A fixed time keeps the build reproducible. */
    private static final LocalDateTime TIME = LocalDateTime.parse("2026-01-01T00:00:00");

    private Desugar() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "skill-*.jar")) {
            for (Path jar : jars) {
                rewrite(jar);
            }
        }
        // Last, since the launchers take its time for that of the build.
        rewrite(folder.resolve("skill.jar"));
    }

    private static void rewrite(Path jar) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    entries.put(entry.getName(), in.readAllBytes());
                }
            }
        }
        Path rewritten = jar.resolveSibling(jar.getFileName() + ".new");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(rewritten)))) {
            for (Map.Entry<String, byte[]> file : rewrite(entries).entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
        Files.move(rewritten, jar, REPLACE_EXISTING);
    }

    /** A jar's entries by name, with the classes rewritten and the new ones added. */
    static Map<String, byte[]> rewrite(Map<String, byte[]> entries) {
        Map<String, ClassNode> classes = new LinkedHashMap<>();
        entries.forEach((name, bytes) -> {
            if (name.endsWith(CLASS)) {
                ClassNode type = new ClassNode();
                new ClassReader(bytes).accept(type, 0);
                classes.put(type.name, type);
            }
        });
        for (ClassNode type : List.copyOf(classes.values())) {
            RecordMethods.writeOut(type);
            ClassNode host =
                    Objects.requireNonNull(classes.get(Objects.requireNonNullElse(type.nestHostClass, type.name)));
            Lambdas.writeOut(type, host).forEach(lambda -> classes.put(lambda.name, lambda));
        }
        Map<String, byte[]> rewritten = new LinkedHashMap<>(entries);
        classes.forEach((name, type) -> {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            rewritten.put(name + CLASS, writer.toByteArray());
        });
        return rewritten;
    }
}
