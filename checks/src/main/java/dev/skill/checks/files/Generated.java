package dev.skill.checks.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skill.agents.Agents;
import dev.skill.checks.declared.Globs;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the files that nobody edits: installed, built or generated ones. */
final class Generated {
    private static final Globs BY_NAME = new Globs(List.of(
            "node_modules",
            ".venv",
            "site-packages",
            ".yarn",
            ".next",
            ".nuxt",
            ".svelte-kit",
            "__generated__",
            ".agents/.local",
            ".agents/.staging",
            "*.min.{js,css}",
            "*.{generated,gen}.*",
            "*.pb.go",
            "*_pb2.{py,pyi}",
            "*_pb2_grpc.py",
            ".pnp.*",
            "package-lock.json",
            "npm-shrinkwrap.json",
            "pnpm-lock.yaml",
            "mvnw",
            "gradlew"));
    private static final Set<String> BESIDE_BUILD_FILE = Set.of("dist", "target", "vendor");
    /** Projects keep sources in these too, so where git is asked, it decides. */
    private static final Set<String> LIKELY_OUTPUT = Set.of("build", "out", "coverage");

    private static final List<String> BUILD_FILES = List.of(
            "package.json",
            "pom.xml",
            "Cargo.toml",
            "go.mod",
            "pyproject.toml",
            "setup.py",
            "build.gradle",
            "build.gradle.kts");
    private static final Pattern HEADER =
            Pattern.compile("(?m)^\\s*(//|#|/?\\*|<!--).*(@generated\\b|(?i:generated\\b.*\\bdo not (edit|modify)))");
    private static final int HEADER_BYTES = 1024;

    private final Path root;
    private final Set<String> installedSkills;
    private final boolean inRepository;

    Generated(Path root, Set<String> installedSkills) {
        this.root = root;
        this.installedSkills = installedSkills;
        this.inRepository = Files.exists(Folders.repositoryAround(root).resolve(".git"));
    }

    boolean test(String file) {
        for (String folder = TreePaths.parent(file); !folder.isEmpty(); folder = TreePaths.parent(folder)) {
            if (isOutput(folder) || isInstalledSkill(folder)) {
                return true;
            }
        }
        return BY_NAME.matches(file)
                || HEADER.matcher(header(root.resolve(file))).find();
    }

    private boolean isOutput(String folder) {
        String name = TreePaths.name(folder);
        return (BESIDE_BUILD_FILE.contains(name) || (!inRepository && LIKELY_OUTPUT.contains(name)))
                && BUILD_FILES.stream()
                        .map(root.resolve(folder)::resolveSibling)
                        .anyMatch(Files::exists);
    }

    private boolean isInstalledSkill(String folder) {
        String parent = TreePaths.parent(folder);
        return installedSkills.contains(TreePaths.name(folder))
                && Agents.hiddenFolders().contains(parent);
    }

    static String header(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        // The tool that is given an unreadable file says what is wrong with it.
        return SkillException.quietly(() -> new String(Content.of(file).head(HEADER_BYTES), UTF_8))
                .orElse("");
    }
}
