package dev.skill.cli.testing;

import java.util.Map;

/** A Maven repository in a folder. Its artifacts are all of the group {@code com.acme}. */
public record MavenRepository(Folder folder) {
    /** Writes the sandbox's {@code settings.xml}, with these elements, so that this repository replaces Maven's default one. */
    public void useAsCentral(String elements) {
        folder.sandbox()
                .home()
                .write(
                        ".m2/settings.xml",
                        "<settings><mirrors><mirror><id>none</id><mirrorOf>central</mirrorOf><url>"
                                + folder.path().toUri() + "</url></mirror></mirrors>" + elements + "</settings>");
    }

    /** Deploys a jar whose one skill has the artifact's name, and the body "ARTIFACT VERSION". */
    public void deploySkill(String artifact, String version, String pom) {
        deploy(
                artifact,
                version,
                pom,
                Map.of(
                        "META-INF/skills/acme/skills/" + artifact + "/SKILL.md",
                        Folder.skillText(artifact, artifact + " " + version)));
    }

    /** Deploys a jar of these files. {@code pom} holds the elements that follow the coordinates. */
    public void deploy(String artifact, String version, String pom, Map<String, String> files) {
        Folder versions = folder.in("com/acme/" + artifact);
        String stem = version + "/" + artifact + "-" + version;
        versions.write(stem + ".jar", Archives.zip(files))
                .write(
                        stem + ".pom",
                        "<project><modelVersion>4.0.0</modelVersion><groupId>com.acme</groupId><artifactId>%s</artifactId><version>%s</version>%s</project>"
                                .formatted(artifact, version, pom))
                .delete("maven-metadata.xml")
                .write(
                        "maven-metadata.xml",
                        "<metadata><versioning><versions><version>"
                                + String.join("</version><version>", versions.list("."))
                                + "</version></versions></versioning></metadata>");
    }
}
