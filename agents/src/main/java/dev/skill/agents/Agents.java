package dev.skill.agents;

import static dev.skill.core.text.Message.command;

import dev.skill.core.SkillException;
import dev.skill.core.files.Resources;
import dev.skill.core.text.Message;
import dev.skill.core.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The table of agents. */
public final class Agents {
    /** Where installed skills really are, in a project and in the home folder. */
    public static final String STORE = ".agents/skills";

    private static final Map<String, Agent> BY_ID = load();

    private Agents() {}

    public static List<Agent> all() {
        return List.copyOf(BY_ID.values());
    }

    /** The skills folders of a project that are agents' alone, the store among them. */
    public static List<String> hiddenFolders() {
        return BY_ID.values().stream()
                .filter(Agent::hasHiddenFolder)
                .map(Agent::projectFolder)
                .distinct()
                .toList();
    }

    /** By id or short name, in any case. */
    public static Optional<Agent> find(String name) {
        String id = name.strip().toLowerCase(Locale.ROOT);
        Adapter shortNamed = BY_ID.containsKey(id) ? null : Adapters.find(id);
        return Optional.ofNullable(BY_ID.get(shortNamed == null ? id : shortNamed.id()));
    }

    public static Agent named(String name) {
        return find(name)
                .orElseThrow(() -> SkillException.refused("unknown-agent", "there is no agent `" + name + "`")
                        .hint(Words.didYouMean(name, BY_ID.keySet())
                                .map(Message::of)
                                .orElse(Message.of(command("agents --all"), " lists them"))));
    }

    /**
     * Whether a package's path lies in a hidden {@code skills} folder that an agent reads, such as {@code .claude/skills},
     * which its authors keep for their own agents. This decides which skills a package offers.
     */
    public static boolean isInHiddenSkillsFolder(String path) {
        String padded = "/" + path;
        return padded.contains("/.")
                && BY_ID.values().stream()
                        .flatMap(agent -> agent.readInProject().stream())
                        .anyMatch(folder -> folder.startsWith(".")
                                && folder.endsWith("/skills")
                                && padded.contains("/" + folder + "/"));
    }

    private static Map<String, Agent> load() {
        Map<String, Agent> agents = new TreeMap<>();
        for (String line : Resources.text(Agents.class, "agents.tsv").split("\n")) {
            if (!line.startsWith("#")) {
                Agent agent = parse(line.split("\t"));
                agents.put(agent.id(), agent);
            }
        }
        return agents;
    }

    private static Agent parse(String[] cells) {
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cells[i].equals("-") ? "" : cells[i];
        }
        boolean readsOne = cells.length == 7;
        return new Agent(
                cells[0],
                cells[1],
                cells[2],
                cells[3],
                cells[4],
                cells[5].equals("yes"),
                list(cells[6]),
                readsOne ? "" : cells[7],
                list(cells[readsOne ? 2 : 8]),
                list(cells[readsOne ? 3 : 9]));
    }

    private static List<String> list(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(","));
    }
}
