package dev.skill.installer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.json.Json;
import dev.skill.core.json.JsonValue;
import dev.skill.core.skill.SkillName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the last install put into this checkout. After a {@code git pull} the lock no longer tells, and only this shows
 * that an old folder is ours and untouched.
 *
 * @param skills the tree hash of each skill in the store that a package owns
 * @param copied the tree hash of each hand-written skill of which agents were given a copy
 * @param placements every other folder, file and link, by its path from the project
 * @param copiesAsked whether agents got copies by choice, which become links again when the choice is dropped
 */
record LocalState(
        List<Agent> agents,
        Map<String, String> skills,
        Map<String, String> copied,
        Map<String, Placed> placements,
        boolean copiesAsked) {
    private static final LocalState NONE = new LocalState(List.of(), Map.of(), Map.of(), Map.of(), false);

    record Placed(String owner, String digest) {}

    /** Without it installs are only more cautious, so a damaged one is passed over. */
    static LocalState read(Layout layout, Reporter reporter) {
        try {
            return Json.readIfExists(layout.stateFile()).map(LocalState::of).orElse(NONE);
        } catch (SkillException e) {
            e.rethrowUnlessRefusal();
            reporter.warn(e.getMessage() + "; it is ignored");
            return NONE;
        }
    }

    private static LocalState of(JsonValue json) {
        Map<String, String> skills = json.get("skills").stringMap();
        skills.keySet().forEach(name -> json.within(() -> new SkillName(name)));
        Map<String, Placed> placements = new HashMap<>();
        json.get("placements")
                .fields()
                .forEach((path, placed) -> placements.put(
                        path,
                        new Placed(
                                placed.get("owner").string(),
                                placed.get("digest").string())));
        return new LocalState(
                json.get("agents").strings().stream()
                        .flatMap(id -> Agents.find(id).stream())
                        .toList(),
                skills,
                json.get("copied").stringMap(),
                placements,
                json.get("copiesAsked").bool(false));
    }

    String text() {
        ObjectNode json = Json.object().put("copiesAsked", copiesAsked);
        json.set("agents", Json.strings(agents));
        new TreeMap<>(skills).forEach(json.putObject("skills")::put);
        new TreeMap<>(copied).forEach(json.putObject("copied")::put);
        new TreeMap<>(placements)
                .forEach((path, placed) -> json.withObjectProperty("placements")
                        .putObject(path)
                        .put("owner", placed.owner())
                        .put("digest", placed.digest()));
        return Json.pretty(json);
    }
}
