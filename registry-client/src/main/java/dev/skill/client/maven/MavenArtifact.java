package dev.skill.client.maven;

import static dev.skill.core.text.Message.command;

import dev.skill.client.SourceSettings;
import dev.skill.client.pack.PackedPackage;
import dev.skill.client.pack.Zip;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.core.spec.PackageName;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.text.Printable;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.Entry;
import dev.skill.core.tree.FileTree;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.model.License;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;

/** A package as a jar and a POM. The whole package lies in {@code META-INF/skills/GROUP/ARTIFACT}. */
public record MavenArtifact(MavenOrigin origin, Version version, byte[] jar, byte[] pom) {
    /** The manifest's key for {@code GROUP} or {@code GROUP:ARTIFACT}. */
    private static final String KEY = "maven";

    private static final Pattern COORDINATES =
            Pattern.compile("(\\w[\\w-]*(?:\\.[\\w-]+)*):(\\w[\\w-]*(?:\\.[\\w-]+)*)");

    public static MavenArtifact of(PackedPackage packed, Limits limits) {
        MavenOrigin origin = coordinates(packed);
        byte[] jar = jar(packed.files(), SkillsJar.FOLDER + "/" + origin.group() + "/" + origin.artifact());
        limits.check(Limit.DOWNLOAD_BYTES, jar.length, packed.toString());
        return new MavenArtifact(origin, packed.version(), jar, pom(packed, origin));
    }

    /** What installs it. */
    public Spec spec() {
        return new Spec(origin, new Selector.Ref(version.toString()));
    }

    /** Deploys it, and returns the repository's address. */
    public String publish(NamedRepository target, SourceSettings settings) {
        try (MavenClient client = MavenClient.writing(settings, target)) {
            String address = client.addresses().get(0);
            if (settings.offline() && !address.startsWith("file:")) {
                throw SkillException.environment("offline", "`" + address + "` cannot be reached with `--offline`");
            }
            String text = version.toString();
            // The same jar, not yet listed, is an upload that was cut short.
            Optional<byte[]> present = client.download(origin, text, "jar")
                    .map(found -> Content.of(found.file()).bytes());
            if (client.versions(origin).contains(text)
                    || present.filter(bytes -> !Arrays.equals(bytes, jar)).isPresent()) {
                throw SkillException.refused(
                                "version-exists",
                                "`" + spec() + "` is in `" + address
                                        + "` already, and a published version never changes")
                        .hint("make a new one with ", command("version patch"));
            }
            client.deploy(origin, text, new TreeMap<>(Map.of("jar", jar, "pom", pom)));
            return address;
        }
    }

    /** By default the scope is the group; a package without one is its own group. */
    private static MavenOrigin coordinates(PackedPackage packed) {
        PackageName name = packed.name();
        String written = packed.manifest()
                .field(KEY)
                .optionalString()
                .orElseGet(() -> name.scope().map(scope -> scope.substring(1)).orElse(name.text()));
        Matcher parts = COORDINATES.matcher(written.contains(":") ? written : written + ":" + name.unscoped());
        if (!parts.matches()) {
            throw SkillException.refused(
                            "invalid-name", "`" + written + "` does not make Maven coordinates for `" + name + "`")
                    .hint("write `\"" + KEY + "\": \"com.example:name\"` in `" + Manifest.FILE + "`");
        }
        return new MavenOrigin(parts.group(1), parts.group(2));
    }

    /** With an entry for each folder, without which a class loader cannot list it. */
    private static byte[] jar(FileTree files, String folder) {
        Map<String, Entry.File> entries = new TreeMap<>(TreePaths.ORDER);
        entries.put("META-INF/MANIFEST.MF", new Entry.File(Content.of("Manifest-Version: 1.0\r\n\r\n"), false));
        files.files().forEach((path, file) -> {
            entries.put(folder + "/" + path, file);
            for (String at = TreePaths.parent(folder + "/" + path); !at.isEmpty(); at = TreePaths.parent(at)) {
                entries.put(at + "/", new Entry.File(Content.of(""), false));
            }
        });
        return Zip.of(entries);
    }

    private static byte[] pom(PackedPackage packed, MavenOrigin origin) {
        Model model = new Model();
        model.setModelVersion("4.0.0");
        model.setGroupId(origin.group());
        model.setArtifactId(origin.artifact());
        model.setVersion(packed.version().toString());
        model.setName(packed.name().text());
        packed.description().map(MavenArtifact::inert).ifPresent(model::setDescription);
        packed.license().ifPresent(name -> {
            License license = new License();
            license.setName(inert(name));
            model.addLicense(license);
        });
        for (Dependency dependency : packed.dependencies()) {
            if (dependency.spec().origin() instanceof MavenOrigin other) {
                org.apache.maven.model.Dependency need = new org.apache.maven.model.Dependency();
                need.setGroupId(other.group());
                need.setArtifactId(other.artifact());
                need.setVersion(MavenVersions.toPom(dependency.spec().selector()));
                need.setOptional(dependency.optional() ? "true" : null);
                model.addDependency(need);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new MavenXpp3Writer().write(bytes, model);
        } catch (IOException e) {
            throw SkillException.io("write", "the POM", e);
        }
        return bytes.toByteArray();
    }

    /** XML cannot hold control characters, and Maven would expand an expression. */
    private static String inert(String text) {
        return Printable.block(text).replace("${", "$ {");
    }
}
