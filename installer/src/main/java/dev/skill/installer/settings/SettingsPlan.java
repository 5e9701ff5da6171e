package dev.skill.installer.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.skill.core.Environment;
import dev.skill.core.Reporter;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.JsonEditor;
import dev.skill.core.json.JsonValue;
import dev.skill.core.placement.MarkedText;
import dev.skill.core.placement.Placement;
import dev.skill.core.tree.Content;
import dev.skill.installer.Disk;
import dev.skill.installer.tools.ProjectTool;
import dev.skill.installer.tools.ProjectTools;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Puts entries into settings files and takes them out, in memory. An entry of the user's is never changed. */
public final class SettingsPlan {
    /** A file's content as it was read, and as it is to be; nothing where there is no file. */
    public record Rewrite(Path path, Optional<Content> before, Optional<Content> after) {}

    private final SettingsFiles files;
    private final Members members;
    private final Reporter reporter;
    private final Project project;

    public SettingsPlan(Project project, Environment environment, Reporter reporter) {
        this.files = new SettingsFiles(project, environment);
        this.members = new Members(project, files, reporter);
        this.reporter = reporter;
        this.project = project;
    }

    public SwitchEntries switches() {
        return new SwitchEntries(files);
    }

    public Members members() {
        return members;
    }

    /** The file with the edits so far; empty if there is none. */
    public String text(Path file) {
        return files.text(file);
    }

    /** Whether the entry is there, with the edits so far. One that is known by a mark may have been tuned. */
    public boolean holds(Placement entry) {
        if (entry instanceof Placement.Block block) {
            return marked(block)
                    .find(block.name())
                    .filter(found -> found.block().isSameAs(block))
                    .isPresent();
        }
        if (entry instanceof Placement.Element element) {
            return !element.foundIn(files.json(entry.path()).value()).isEmpty();
        }
        return entry instanceof Placement.SignedFile file
                ? text(file.path()).startsWith(file.heading())
                : members.holds((Placement.Member) entry);
    }

    /** Adds the entry if it is missing, and leaves alone what the user has tuned. */
    public void place(Placement entry) {
        if (entry instanceof Placement.Element element) {
            append(element);
        } else if (entry instanceof Placement.SignedFile file) {
            write(file);
        } else if (entry instanceof Placement.Block block) {
            files.put(block.path(), marked(block).with(block));
        } else {
            Placement.Member member = (Placement.Member) entry;
            members.change(member.path(), member.table(), "entry", member.name(), Optional.of(member.value()));
        }
    }

    public void remove(Placement entry) {
        if (entry instanceof Placement.Element element) {
            cut(element);
        } else if (entry instanceof Placement.Block block) {
            files.put(block.path(), marked(block).without(block.name()));
        } else if (entry instanceof Placement.Member member) {
            members.change(member.path(), member.table(), "entry", member.name(), Optional.empty());
        } else if (entry instanceof Placement.SignedFile file && isUnedited(file)) {
            files.put(file.path(), "");
        } else if (holds(entry)) {
            reporter.warn("`" + entry.path() + "` has been edited, so it is kept; delete it to end " + entry.owner());
        }
    }

    /** The block's file, with the edits so far. */
    public MarkedText marked(Placement.Block block) {
        return new MarkedText(block.path(), text(block.path()));
    }

    /** The files whose text the edits change. */
    public List<Path> changed() {
        members.record();
        return files.changed();
    }

    /** Saves the originals of the files that change, and returns what the transaction is to write. */
    public List<Rewrite> prepare(Disk disk) {
        return changed().stream().map(file -> files.prepare(file, disk)).toList();
    }

    /** After the transaction. Returns the folders that were the user's, and stay even if they are empty. */
    public Set<Path> finish(Disk disk) {
        return files.finish(disk);
    }

    /** Codex trusts a hook by its position, so ours go last. */
    private void append(Placement.Element element) {
        JsonEditor json = files.json(element.path());
        for (Map.Entry<String, JsonNode> member : element.defaults().entrySet()) {
            if (!json.value().get(member.getKey()).isPresent()) {
                json = json.set(List.of(member.getKey()), member.getValue());
            }
        }
        if (element.foundIn(json.value()).isEmpty()) {
            json = json.append(element.array(), element.value());
        }
        files.put(element.path(), json.text());
    }

    private void cut(Placement.Element element) {
        JsonEditor json = files.json(element.path());
        int depth = element.array().size();
        for (List<List<String>> left = element.foundIn(json.value());
                !left.isEmpty();
                left = element.foundIn(json.value())) {
            List<String> path = left.get(left.size() - 1);
            List<JsonValue> siblings = element.siblingsIn(json.value());
            int index = Integer.parseInt(path.get(depth));
            boolean alone = siblings.get(index).node().path(element.group()).size() <= 1;
            if (alone && index < siblings.size() - 1) {
                element.ifOthersMove().ifPresent(reporter::warn);
            }
            json = SettingsFiles.removeAndPrune(json, alone ? path.subList(0, depth + 1) : path);
            files.put(element.path(), json.text());
        }
    }

    private void write(Placement.SignedFile file) {
        if (text(file.path()).isBlank() || (isUnedited(file) && !plainText(file).equals(file.text()))) {
            if (text(file.path()).isBlank() && file.path().startsWith(project.root())) {
                // No layout of a script suits every formatter and linter.
                new ProjectTools(project)
                        .all().stream()
                                .filter(tool -> tool != ProjectTool.RUFF)
                                .forEach(tool -> reporter.hint(
                                        tool.advice(List.of(Folders.relative(project.root(), file.path())))));
            }
            files.put(file.path(), file.text());
        } else if (!holds(file)) {
            throw SkillException.refused("in-the-way", "`" + file.path() + "` is a plugin that `skill` did not write")
                    .hint("give it another name");
        }
    }

    private boolean isUnedited(Placement.SignedFile file) {
        String text = plainText(file);
        String body = text.substring(text.indexOf('\n') + 1);
        return text.equals(new Placement.SignedFile(file.path(), file.owner(), file.heading(), body).text());
    }

    private String plainText(Placement file) {
        return text(file.path()).replace("\r\n", "\n");
    }
}
