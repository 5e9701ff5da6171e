package dev.skill.desugar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesugarTest {
    @Test
    void rewrittenClassesGiveTheSameResultsWithoutGeneratingLambdas(@TempDir Path lib) throws Exception {
        Path jar = pack(lib.resolve("skill.jar"));
        Desugar.main(new String[] {lib.toString()});

        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            Supplier<?> rewritten = (Supplier<?>)
                    loader.loadClass(Samples.class.getName()).getConstructor().newInstance();
            assertThat(rewritten.get()).isEqualTo(new Samples().get());
        }
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            assertThat(zip.stream().filter(entry -> entry.getName().contains("$$Lambda")))
                    .hasSizeGreaterThan(20);
            byte[] greeter = zip.getInputStream(zip.getEntry("dev/skill/desugar/Samples$Greeter.class"))
                    .readAllBytes();
            assertThat(new String(greeter, ISO_8859_1)).doesNotContain("metafactory");
        }
    }

    @Test
    void aJarThatIsRewrittenAgainKeepsItsBytes(@TempDir Path lib) throws IOException {
        Path jar = pack(lib.resolve("skill.jar"));
        Desugar.main(new String[] {lib.toString()});
        byte[] once = Files.readAllBytes(jar);
        Desugar.main(new String[] {lib.toString()});
        assertThat(jar).hasBinaryContent(once);
    }

    private static Path pack(Path jar) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> type : List.of(Samples.class.getNestMembers())) {
                String name = type.getName().replace('.', '/') + ".class";
                zip.putNextEntry(new ZipEntry(name));
                try (InputStream in = type.getResourceAsStream("/" + name)) {
                    in.transferTo(zip);
                }
            }
        }
        return jar;
    }
}
