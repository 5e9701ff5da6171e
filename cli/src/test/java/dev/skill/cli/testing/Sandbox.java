package dev.skill.cli.testing;

import dev.skill.core.files.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A machine of its own within a temporary folder: a home, a cache, and none of the user's variables but PATH. */
public final class Sandbox {
    private final Path root;
    private final Map<String, String> variables = new ConcurrentHashMap<>();
    private String program = "skill";

    public Sandbox(Path root) {
        this.root = Folders.real(root);
        set("HOME", home().path().toString())
                .set("PATH", System.getenv("PATH"))
                .set("JAVA_HOME", System.getProperty("java.home"));
        set("LANG", "C.UTF-8").set("NO_COLOR", "1").set("GIT_CONFIG_NOSYSTEM", "1");
        for (String role : List.of("AUTHOR", "COMMITTER")) {
            set("GIT_" + role + "_NAME", "test").set("GIT_" + role + "_EMAIL", "test@example.com");
        }
    }

    public Sandbox set(String name, String value) {
        variables.put(name, value);
        return this;
    }

    public Sandbox unset(String name) {
        variables.remove(name);
        return this;
    }

    /** The name by which commands are called from now on. */
    public void callAs(String name) {
        program = name;
    }

    String program() {
        return program;
    }

    public Map<String, String> variables() {
        return Map.copyOf(variables);
    }

    public Folder home() {
        return folder("home");
    }

    /** The folder of that name, created if need be. */
    public Folder folder(String name) {
        try {
            Folders.create(root.resolve(name));
            return new Folder(this, root.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Puts a folder at the start of PATH. */
    public Sandbox preferOnPath(Path folder) {
        return set("PATH", folder + ":" + variables.get("PATH"));
    }

    /** Makes git read {@code https://github.com/OWNER/NAME} from the folder {@code github/OWNER/NAME.git}. */
    public void redirectGitHub() {
        home().write(
                        ".gitconfig",
                        "[url \"file://" + folder("github").path() + "/\"]\ninsteadOf = https://github.com/\n");
    }

    /** The folder that stands for {@code OWNER/NAME} after {@link #redirectGitHub}. */
    public Folder github(String repository) {
        return folder("github/" + repository + ".git");
    }

    public void emptyCache() {
        Folders.delete(home().environment().cacheFolder());
    }
}
