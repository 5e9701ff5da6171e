package dev.skill.client.npm;

import static dev.skill.core.text.Message.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Message;
import dev.skill.core.text.Percent;
import dev.skill.core.text.Words;
import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import dev.skill.core.version.VersionRange;
import dev.skill.resolver.Source;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Changes what a registry holds of one package. When a change gets no clear answer, it reads back what happened. */
public final class NpmPublisher {
    private static final Pattern TAG = Pattern.compile("[A-Za-z][\\w.-]*");

    private static final Pattern USED_BEFORE = Pattern.compile("(?i)previously published|already present");
    private static final Message NEXT_VERSION = Message.of("make a new one with ", command("version patch"));

    private final NpmClient client;
    private final PackageName name;
    private final Registry registry;
    private final RegistryWriter writer;

    NpmPublisher(NpmClient client, PackageName name, Registry registry, LoginPrompt person) {
        this.client = client;
        this.name = name;
        this.registry = registry;
        this.writer = new RegistryWriter(client.http, registry, person);
    }

    /** Refuses a tag that a spec would read as something else. */
    public static String checkTag(String tag) {
        if (!TAG.matcher(tag).matches() || VersionRange.tryParse(tag).isPresent()) {
            throw SkillException.refused("invalid-tag", "`" + tag + "` cannot be a tag")
                    .hint("use a word that is not a version range, such as `next`");
        }
        return tag;
    }

    /** Publishes, and returns the tag that the version got. */
    public String publish(NpmTarball tarball, Optional<String> tag, Optional<String> access) {
        // Someone who forgot to name their own registry must not send their files to the public one.
        registry.requireCredentials();
        Version version = tarball.packed().version();
        Packument before = client.current(name, registry);
        before.version(version).ifPresent(held -> {
            throw taken(held, tarball);
        });
        String chosen = tag.orElseGet(() -> defaultTag(version, before.tags().get(Packument.LATEST)));
        change(
                () -> writer.send(
                        registry.call("publish", "PUT", Registry.path(name))
                                .json(tarball.publication(registry, chosen, access)),
                        reply -> {
                            // The public registry answers 404 to a publisher without the right.
                            if (reply.isMissing()) {
                                throw registry.withLoginHint(reply.failure());
                            }
                            if (reply.status() / 100 == 4
                                    && USED_BEFORE.matcher(reply.errorText()).find()) {
                                throw SkillException.refused(
                                                "version-exists",
                                                "`" + tarball.packed() + "` was published at " + registry
                                                        + " before, and a version is never used twice")
                                        .hint(NEXT_VERSION);
                            }
                            return reply.successful().status();
                        }),
                now -> {
                    Optional<PublishedVersion> held = now.version(version);
                    if (held.isPresent() && !tarball.isHeldAs(held.get())) {
                        throw taken(held.get(), tarball);
                    }
                    return held.isPresent();
                });
        return chosen;
    }

    /** Unasked, {@code latest} moves neither to a prerelease nor backwards. */
    private static String defaultTag(Version version, @Nullable Version latest) {
        if (version.isPrerelease()) {
            return "next";
        }
        return latest != null && !latest.isPrerelease() && latest.compareTo(version) > 0
                ? "release-" + version.major() + "." + version.minor()
                : Packument.LATEST;
    }

    /** Marks the versions in the range, prereleases too, and returns them. An empty message takes the mark away. */
    public List<Version> deprecate(VersionRange range, String message) {
        ObjectNode document = document();
        List<Version> versions =
                versionsOf(document).stream().filter(range::spans).toList();
        if (versions.isEmpty()) {
            throw noVersion(range, document);
        }
        versions.forEach(version -> document.withObjectProperty("versions")
                .withObjectProperty(version.toString())
                .put("deprecated", message));
        Optional<String> wanted = Optional.of(message).filter(text -> !text.isEmpty());
        change(
                () -> writer.send(
                        registry.call("deprecate", "PUT", Registry.path(name)).json(document)),
                now -> versions.stream()
                        .allMatch(version -> now.version(version)
                                .filter(held -> held.deprecation().equals(wanted))
                                .isPresent()));
        return versions;
    }

    /** Removes one version of several. */
    public void unpublish(Version version) {
        ObjectNode document = document();
        JsonNode removed = document.withObjectProperty("versions").remove(version.toString());
        if (removed == null) {
            throw noVersion(version, document);
        }
        ObjectNode tags = document.withObjectProperty("dist-tags");
        tags.properties().removeIf(tag -> tag.getValue().asText().equals(version.toString()));
        versionsOf(document).stream()
                .max(Comparator.comparing((Version other) -> !other.isPrerelease())
                        .thenComparing(Comparator.naturalOrder()))
                .ifPresent(highest -> tags.putIfAbsent(Packument.LATEST, TextNode.valueOf(highest.toString())));
        change(
                () -> writer.send(registry.call("unpublish", "PUT", Registry.path(name) + revision(document))
                        .json(document)),
                now -> now.version(version).isEmpty());
        try {
            String file = TreePaths.name(
                    Urls.display(removed.path("dist").path("tarball").asText()));
            writer.send(
                    registry.call("unpublish", "DELETE", name + "/-/" + file + revision(document())),
                    reply -> reply.isMissing() ? 0 : reply.successful().status());
        } catch (SkillException e) {
            String problem = "`" + name + "@" + version + "` is no longer listed, but its tarball may remain: ";
            client.settings.reporter().warn(problem + e.getMessage());
        }
    }

    /** Removes the package with every version. */
    public void unpublishAll() {
        HttpCall call = registry.call("unpublish", "DELETE", Registry.path(name) + revision(document()));
        change(() -> writer.send(call), now -> now.versions().isEmpty());
    }

    public void setTag(String tag, Version version) {
        client.packument(name).require(version);
        change(
                () -> writer.send(
                        registry.call("dist-tag", "PUT", tagPath(tag)).json(TextNode.valueOf(version.toString()))),
                now -> version.equals(now.tags().get(tag)));
    }

    public void removeTag(String tag) {
        if (tag.equals(Packument.LATEST)) {
            throw SkillException.refused("invalid-tag", "a package always has the tag `latest`")
                    .hint("move it with ", command("dist-tag add " + name + "@VERSION latest"));
        }
        Set<String> tags = client.packument(name).tags().keySet();
        if (!tags.contains(tag)) {
            throw SkillException.refused(Source.NOT_FOUND, "`" + name + "` has no tag `" + tag + "`")
                    .hint("it has " + Words.quoted(tags, 10));
        }
        change(
                () -> writer.send(registry.call("dist-tag", "DELETE", tagPath(tag))),
                now -> !now.tags().containsKey(tag));
    }

    private void change(Runnable write, Predicate<Packument> isDone) {
        try {
            write.run();
        } catch (SkillException e) {
            if (!e.code().equals(Http.NETWORK)) {
                throw e;
            }
            if (!isDone.test(readBack(e))) {
                throw e.detail("the registry does not show the change").hint("it is safe to run the command again");
            }
            client.settings.reporter().note("The registry's answer was lost, but it shows the change");
        }
    }

    private Packument readBack(SkillException failure) {
        try {
            return client.current(name, registry);
        } catch (SkillException e) {
            throw failure.detail("whether the change was made is not known: " + e.getMessage())
                    .hint("see what the registry holds with ", command("info " + name));
        }
    }

    /** The whole document, as a change must send it back. */
    private ObjectNode document() {
        JsonNode node = registry.explaining(() -> client.http.send(
                registry.call("GET", Registry.path(name) + "?write=true"),
                reply -> reply.isMissing()
                        ? Json.object()
                        : reply.successful().json().node()));
        if (!(node instanceof ObjectNode document)
                || !node.path("versions").isObject()
                || node.path("versions").isEmpty()) {
            throw client.notFound(name);
        }
        return document.remove(List.of("_attachments", "_revisions"));
    }

    private static List<Version> versionsOf(ObjectNode document) {
        return document.path("versions")
                .propertyStream()
                .filter(entry -> entry.getValue().isObject())
                .flatMap(entry -> Version.strict(entry.getKey()).stream())
                .sorted()
                .toList();
    }

    private static String revision(ObjectNode document) {
        return "/-rev/" + Percent.encode(document.path("_rev").asText("0"));
    }

    private String tagPath(String tag) {
        return "-/package/" + Registry.path(name) + "/dist-tags/" + checkTag(tag);
    }

    private SkillException noVersion(Object wanted, ObjectNode document) {
        List<Version> newestFirst =
                versionsOf(document).stream().sorted(Comparator.reverseOrder()).toList();
        return SkillException.refused("no-version", "no version matches `" + name + "@" + wanted + "`")
                .hint("it has " + Words.listed(newestFirst, 8));
    }

    private SkillException taken(PublishedVersion held, NpmTarball tarball) {
        return SkillException.refused(
                        "version-exists",
                        "`" + held + "` is already published at " + registry
                                + (tarball.isHeldAs(held) ? ", with the same bytes" : ", with other content"))
                .hint("a published version never changes; ", NEXT_VERSION);
    }
}
