package dev.skill.operations.plugin;

import dev.skill.core.text.Words;
import dev.skill.lockfile.LockedComponents;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.LockedPart;
import dev.skill.operations.ResultJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What an installed plugin holds, for reports. */
public record InstalledParts(LockedPackage locked, LockedComponents components) {
    public static Optional<InstalledParts> of(LockedPackage locked) {
        return locked.components().map(components -> new InstalledParts(locked, components));
    }

    /** The installed names of each kind, by its noun. A hook goes by its event. */
    public Map<String, List<String>> byKind() {
        Map<String, List<String>> kinds = new LinkedHashMap<>();
        for (LockedPart.Kind kind : List.of(
                LockedPart.Kind.SKILL, LockedPart.Kind.COMMAND, LockedPart.Kind.SUBAGENT, LockedPart.Kind.RULE)) {
            kinds.put(
                    kind.toString(),
                    components.parts(kind).stream().map(LockedPart::name).toList());
        }
        kinds.put(
                "hook",
                locked.commands()
                        .path("hooks")
                        .valueStream()
                        .map(hook -> hook.path("event").asText())
                        .toList());
        kinds.put(
                "server",
                locked.commands()
                        .path("mcpServers")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
        return kinds;
    }

    /** As in "2 skills, 1 subagent". */
    public String summary() {
        return byKind().entrySet().stream()
                .filter(kind -> !kind.getValue().isEmpty())
                .map(kind -> Words.count(kind.getValue().size(), kind.getKey()))
                .collect(Collectors.joining(", "));
    }

    public ResultJson toJson() {
        ResultJson json = new ResultJson().add("folder", LockedComponents.FOLDER + "/" + locked.name());
        byKind().forEach((kind, names) -> json.add(kind + "s", names));
        return json.add("capabilities", components.capabilities()).add("notes", components.notes());
    }
}
