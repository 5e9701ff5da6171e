package dev.skill.client.migrate;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.SkillException;
import dev.skill.core.files.TextFiles;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import dev.skill.core.spec.GitOrigin;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.spec.Selector;
import dev.skill.core.spec.Spec;
import dev.skill.core.version.VersionRange;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** All that the other tools' files were found to say. */
final class Inventory {
    private final Project project;
    private final List<String> files = new ArrayList<>();
    private final List<ForeignEntry> claims = new ArrayList<>();
    private final List<ForeignPlugin> plugins = new ArrayList<>();
    private final List<SkippedEntry> unmapped = new ArrayList<>();
    private final Set<Agent> agents = new LinkedHashSet<>();
    private final Set<SkillName> managed = new HashSet<>();

    Inventory(Project project) {
        this.project = project;
    }

    /** The file, parsed, if it exists. The parser is given its text and what to call it. */
    Optional<JsonValue> read(Path file, BiFunction<String, String, JsonValue> parser) {
        return TextFiles.readIfExists(file).map(text -> {
            files.add(name(file));
            return parser.apply(text, name(file));
        });
    }

    String name(Path file) {
        return project.display(file);
    }

    /** Takes the claims of one entry. An entry that cannot be read costs only itself. */
    void entry(Path file, String name, Supplier<List<ForeignEntry>> reading) {
        try {
            claims.addAll(reading.get());
        } catch (SkillException e) {
            skip(file, name, e.getMessage());
        }
    }

    /** As {@link #entry}, for one that is or may be a plugin. */
    void plugin(Path file, String name, Supplier<ForeignPlugin> reading) {
        entry(file, name, () -> {
            plugins.add(reading.get());
            return List.of();
        });
    }

    List<ForeignPlugin> plugins() {
        return plugins;
    }

    void skip(Path file, String name, String reason) {
        unmapped.add(new SkippedEntry(name.replaceAll("://[^/]*@", "://"), name(file), reason));
    }

    /** Notes an agent that the tool was set up for, if we know it. */
    void agent(String name) {
        Agents.find(name.equals("vscode") ? "copilot" : name).ifPresent(agents::add);
    }

    /** Notes that a folder of this name is a tool's, and no loose copy, whether or not it can be mapped. */
    void managed(String skill) {
        SkillName.from(skill).ifPresent(managed::add);
    }

    /** A folder that a tool's file names from {@code base}, as our manifest would name it. */
    Spec folder(Path base, String written) {
        if (written.startsWith("~")) {
            return Spec.parse(written);
        }
        try {
            return LocalOrigin.relative(
                    project.base(), base.resolve(written.replace('\\', '/')).normalize());
        } catch (IllegalArgumentException e) {
            throw SkillException.refused("invalid-spec", "`" + written + "` is not a path")
                    .causedBy(e);
        }
    }

    /** A repository as other tools write one, which need not look like git to us, at an optional folder and ref. */
    static Spec git(String address, String folder, Optional<String> ref) {
        Spec spec = Spec.parse(address);
        if (!(spec.origin() instanceof GitOrigin)) {
            String url = address.startsWith("/") ? "file://" + address : address;
            spec = Spec.parse(url.contains("://") ? "git+" + url : url);
        }
        if (!(spec.origin() instanceof GitOrigin git)) {
            throw SkillException.refused("invalid-spec", "`" + address + "` is not a git repository");
        }
        Selector selector =
                ref.filter(name -> !name.isBlank()).map(Inventory::selector).orElse(spec.selector());
        return Spec.parse(new Spec(git.below(folder), selector).toString());
    }

    private static Selector selector(String ref) {
        return ref.matches("[\\^~<>=*].*|.*(\\.[x*]| ).*")
                ? VersionRange.tryParse(ref)
                        .<Selector>map(Selector.InRange::new)
                        .orElse(new Selector.Ref(ref))
                : new Selector.Ref(ref);
    }

    List<String> files() {
        return files;
    }

    List<ForeignEntry> claims() {
        return claims;
    }

    List<SkippedEntry> unmapped() {
        return unmapped;
    }

    Set<Agent> agents() {
        return agents;
    }

    Set<SkillName> managed() {
        return managed;
    }
}
