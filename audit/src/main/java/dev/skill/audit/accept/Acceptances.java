package dev.skill.audit.accept;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.lockfile.Manifest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code accepted} list of a project's manifest. That of a package is never read. */
public final class Acceptances {
    public static final Acceptances NONE = new Acceptances(List.of());

    private static final String KEY = "accepted";

    /** Covers every finding of one rule in one content. {@code skill} is there for the reader. */
    public record Acceptance(String rule, String skill, String content, String reason) {

        public ObjectNode toJson() {
            return Json.object()
                    .put("rule", rule)
                    .put("skill", skill)
                    .put("content", content)
                    .put("reason", reason);
        }
    }

    private final List<Acceptance> all;
    private final Map<List<String>, String> reasons = new HashMap<>();

    private Acceptances(List<Acceptance> all) {
        this.all = all;
        all.forEach(one -> reasons.putIfAbsent(List.of(one.rule(), one.content()), one.reason()));
    }

    public static Acceptances of(Manifest manifest) {
        List<Acceptance> all = new ArrayList<>();
        for (JsonValue item : manifest.field(KEY).items()) {
            if (item.get("reason").string().isBlank()) {
                throw item.get("reason").invalid("must say why");
            }
            all.add(new Acceptance(
                    item.get("rule").string(),
                    item.get("skill").optionalString().orElse(""),
                    item.get("content").string(),
                    item.get("reason").string()));
        }
        return new Acceptances(all);
    }

    /** The manifest with the acceptance added, or its reason replaced. */
    public static Manifest add(Manifest manifest, Acceptance added) {
        List<Acceptance> known = of(manifest).all;
        Predicate<Acceptance> same =
                other -> other.rule().equals(added.rule()) && other.content().equals(added.content());
        if (!known.isEmpty() && known.stream().noneMatch(same)) {
            return manifest.edit(json -> json.append(List.of(KEY), added.toJson()));
        }
        ArrayNode items = Json.array();
        manifest.field(KEY).items().forEach(item -> items.add(item.node().deepCopy()));
        for (int i = 0; i < known.size(); i++) {
            if (same.test(known.get(i))) {
                ((ObjectNode) items.get(i)).put("reason", added.reason());
            }
        }
        return manifest.edit(json -> json.set(List.of(KEY), known.isEmpty() ? items.add(added.toJson()) : items));
    }

    public List<Acceptance> all() {
        return all;
    }

    /** Why the finding was accepted, if it was. */
    public Optional<String> reasonFor(Audited audited) {
        return keysOf(audited).map(reasons::get).filter(Objects::nonNull).findFirst();
    }

    /** Those that cover none of the findings. */
    public List<Acceptance> unusedBy(List<Audited> findings) {
        Set<List<String>> used = findings.stream().flatMap(Acceptances::keysOf).collect(Collectors.toSet());
        return all.stream()
                .filter(one -> !used.contains(List.of(one.rule(), one.content())))
                .toList();
    }

    private static Stream<List<String>> keysOf(Audited audited) {
        return Stream.of(audited.content(), audited.ownContent())
                .filter(content -> !content.isEmpty())
                .map(content -> List.of(audited.finding().rule().id(), content));
    }
}
