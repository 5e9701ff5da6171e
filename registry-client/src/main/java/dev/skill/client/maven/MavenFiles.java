package dev.skill.client.maven;

import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where Maven's settings are. Asking loads none of Maven's classes. */
public final class MavenFiles {
    private MavenFiles() {}

    public static List<Path> all(Environment environment) {
        return Stream.concat(Stream.of(ofUser(environment)), ofInstallation(environment).stream())
                .toList();
    }

    static Path ofUser(Environment environment) {
        return environment.home().resolve(".m2/settings.xml");
    }

    static Optional<Path> ofInstallation(Environment environment) {
        return environment
                .path("MAVEN_HOME")
                .or(() -> environment
                        .findProgram("mvn")
                        .map(mvn -> Folders.real(mvn).resolve("../..").normalize()))
                .map(home -> home.resolve("conf/settings.xml"));
    }
}
