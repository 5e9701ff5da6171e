package dev.skill.audit.lint;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.audit.Finding;
import dev.skill.audit.Rule;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.json.SyntaxError;
import dev.skill.core.spec.LocalOrigin;
import dev.skill.core.tree.Content;
import dev.skill.lockfile.Dependency;
import dev.skill.lockfile.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A package's {@code skill.json}: each field as an install would read it, and what those who install it will miss. */
final class ManifestCheck {

    private final String text;
    private final Predicate<String> statedBySkill;
    private final List<Finding> findings = new ArrayList<>();
    private String name = "";

    private ManifestCheck(String text, Predicate<String> statedBySkill) {
        this.text = text;
        this.statedBySkill = statedBySkill;
    }

    /** {@code statedBySkill} tells the keys that the package takes from its only skill. */
    static List<Finding> of(Content content, Predicate<String> statedBySkill, Limits limits) {
        try {
            limits.check(Limit.SKILL_MD_BYTES, content.size(), Manifest.FILE);
            ManifestCheck check = new ManifestCheck(content.text(), statedBySkill);
            check.run(Manifest.parse(check.text, Manifest.FILE));
            return check.findings;
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            int line = SyntaxError.behind(e).map(SyntaxError::line).orElse(1);
            return List.of(LintRules.MANIFEST.at("", Manifest.FILE, line, e.getMessage()));
        }
    }

    private void run(Manifest manifest) {
        name = manifest.field("name").stringIfAny().orElse("");
        read(manifest::name, "name");
        read(manifest::version, "version");
        read(manifest::description, "description");
        read(manifest::license, "license");
        read(manifest::agents, "agents");
        read(manifest::links, "links");
        read(() -> manifest.field("files").strings(), "files");
        boolean shared =
                !read(() -> manifest.field("private").bool(false), "private").orElse(true) && !name.isEmpty();
        for (String section : Manifest.SECTIONS) {
            read(() -> manifest.field(section).fields(), section)
                    .orElse(Map.of())
                    .forEach((key, value) -> dependency(section, key, value)
                            .filter(dependency -> shared && section.equals("dependencies"))
                            .ifPresent(this::requireReachable));
        }
        for (String key : shared ? List.of("version", "description", "license") : List.<String>of()) {
            if (!manifest.field(key).isPresent() && !statedBySkill.test(key)) {
                add(LintRules.MANIFEST_ADVICE, "the package has no `" + key + "`", "name");
            }
        }
    }

    /** One entry at a time, so that each bad one is reported, on its own line. */
    private Optional<Dependency> dependency(String section, String key, JsonValue value) {
        ObjectNode alone = Json.object();
        alone.putObject(section).set(key, value.node());
        return read(
                () -> Dependency.readAll(new JsonValue(alone, Manifest.FILE).get(section))
                        .get(0),
                section,
                key);
    }

    private void requireReachable(Dependency dependency) {
        if (dependency.spec().origin() instanceof LocalOrigin local && local.leadsOutside()) {
            String key = dependency.name().text();
            String message = "`" + key + "` is a path outside the package, which others do not have";
            add(LintRules.MANIFEST_ADVICE, message, "dependencies", key);
        }
    }

    private <T> Optional<T> read(Supplier<T> field, String... path) {
        try {
            return Optional.of(field.get());
        } catch (SkillException e) {
            add(LintRules.MANIFEST, e.getMessage().replace("`" + Manifest.FILE + "`: ", ""), path);
            return Optional.empty();
        }
    }

    private void add(Rule rule, String message, String... path) {
        findings.add(rule.at(name, Manifest.FILE, Json.lineOf(text, List.of(path)), message));
    }
}
