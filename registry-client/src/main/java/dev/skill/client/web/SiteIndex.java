package dev.skill.client.web;

import dev.skill.client.http.Urls;
import dev.skill.core.Digest;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillDocument;
import dev.skill.core.text.Percent;
import dev.skill.core.tree.PathRules;
import dev.skill.core.version.Version;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A well-known index, in either version of the discovery draft. */
record SiteIndex(List<Link> links) {
    static final String SCHEMA = "https://schemas.agentskills.io/discovery/0.2.0/schema.json";
    static final String FOLDER = ".well-known/agent-skills";
    static final String OLDER_FOLDER = ".well-known/skills";
    static final String FILE = "index.json";
    private static final Pattern NAME = Pattern.compile("(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*");

    /**
     * One download.
     *
     * @param path where it is unpacked to, starting with its skill's name
     * @param digest absent in version 0.1
     * @param version of the package that it was published from, which our own sites add
     */
    record Link(String path, boolean archive, URI url, Optional<Digest> digest, Optional<Version> version) {
        String skill() {
            return path.split("/")[0];
        }
    }

    static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Where a site that we wrote keeps the index that had this pin, from the folder of the current one. */
    static String historyFile(Digest pin) {
        return "history/" + pin.hex() + ".json";
    }

    /** Links count from {@code location}. */
    static SiteIndex read(JsonValue json, URI location, Limits limits, Consumer<String> warnings) {
        Optional<String> schema = json.get("$schema").optionalString();
        if (schema.isPresent() && !schema.get().equals(SCHEMA)) {
            throw SkillException.refused(
                    "unknown-schema",
                    "`" + Urls.display(location) + "` has the `$schema` `" + schema.get()
                            + "`, which this `skill` cannot read");
        }

        Map<String, List<Link>> byName = new LinkedHashMap<>();
        long count = 0;
        for (JsonValue entry : json.get("skills").required().items()) {
            Optional<String> type = entry.get("type").stringIfAny();
            String name = entry.get("name").string();
            if (schema.isPresent()
                    && type.isPresent()
                    && !List.of("skill-md", "archive").contains(type.get())) {
                warnings.accept("skipped `" + name + "`, which has the unknown type `" + type.get() + "`");
            } else if (!isName(name)) {
                warnings.accept("skipped `" + name + "`, which is not a skill's name");
            } else if (byName.containsKey(name)) {
                warnings.accept("`" + name + "` is listed twice; using the first");
            } else {
                List<Link> links = schema.isPresent()
                        ? List.of(artifact(name, entry, location))
                        : files(name, entry, location, limits);
                count += links.size();
                limits.check(Limit.PACKAGE_ENTRIES, count, Urls.display(location));
                byName.put(name, links);
            }
        }
        return new SiteIndex(byName.values().stream().flatMap(List::stream).toList());
    }

    SiteIndex only(Set<String> skills) {
        return new SiteIndex(
                links.stream().filter(link -> skills.contains(link.skill())).toList());
    }

    /** The listing, if the index states every digest. */
    Optional<Listing> listing() {
        return links.stream().allMatch(link -> link.digest().isPresent())
                ? Optional.of(new Listing(links.stream()
                        .map(link ->
                                new Listing.Item(link.archive(), link.digest().orElseThrow(), link.path()))
                        .toList()))
                : Optional.empty();
    }

    /** The version that all of its skills share. */
    Optional<Version> version() {
        List<Optional<Version>> versions =
                links.stream().map(Link::version).distinct().toList();
        return versions.size() == 1 ? versions.get(0) : Optional.empty();
    }

    private static Link artifact(String name, JsonValue entry, URI location) {
        boolean archive = entry.get("type").string().equals("archive");
        Digest digest = entry.get("digest").as(Digest::parse);
        if (digest.algorithm() != Digest.Algorithm.SHA256) {
            throw entry.get("digest").invalid("must be a SHA-256");
        }
        return new Link(
                archive ? name : name + "/" + SkillDocument.FILE,
                archive,
                entry.get("url").as(url -> Urls.resolve(location, url)),
                Optional.of(digest),
                entry.get("version").stringIfAny().flatMap(Version::loose));
    }

    private static List<Link> files(String name, JsonValue entry, URI location, Limits limits) {
        List<String> files = entry.get("files").strings().stream()
                .map(file -> file.replaceFirst("^\\./", ""))
                .distinct()
                .toList();
        limits.check(Limit.SKILL_FILES, files.size(), name);
        if (files.stream().noneMatch(SkillDocument.FILE::equalsIgnoreCase)) {
            throw entry.get("files").invalid("must list `" + SkillDocument.FILE + "`");
        }
        return entry.get("files").within(() -> {
            PathRules.check(files, limits);
            return files.stream()
                    .map(file -> name + "/" + file)
                    .map(path -> new Link(
                            path,
                            false,
                            Urls.resolve(location, Percent.encode(path, "/")),
                            Optional.empty(),
                            Optional.empty()))
                    .toList();
        });
    }
}
