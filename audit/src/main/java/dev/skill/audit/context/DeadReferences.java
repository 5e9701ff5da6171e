package dev.skill.audit.context;

import dev.skill.audit.lint.OwnFiles;
import dev.skill.audit.markdown.Markdown;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Paths and commands that instructions name and the project does not have. When in doubt, it says nothing. */
final class DeadReferences {
    private static final Pattern PATH = Pattern.compile("[\\w.][\\w.-]*+/[\\w./-]*+");
    private static final Pattern FILE_ENDING = Pattern.compile(
            "\\.(md|jsx?|tsx?|[cm]js|py|rb|go|rs|java|kt|swift|cs|c|h|cpp|php|sh|sql|json|ya?ml|toml|xml)$");
    private static final Pattern NOT_A_CLAIM = Pattern.compile(
            "(?i)\\be\\.g\\.|\\b(example|such as|creat\\w+|generat\\w+|never|not|no|don.t|avoid|instead|removed|if|optional)\\b");
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)path/to|\\b(foo|bar|xxx+|your|my|name)\\b|\\.\\.\\.|NNN|YYYY");
    private static final Pattern SCRIPT = Pattern.compile(
            "(?:^|&&|;)\\s*+(?:\\$ )?(?:(?:bash|sh|node|python3?) (?=[\\w.-]++/)|(?=\\./))([\\w./-]++)(?=\\s|$)");

    private final ContextFiles workspace;
    private final Tasks tasks;
    private final Set<String> endings = new HashSet<>();
    private final Set<String> ignored = new HashSet<>();

    DeadReferences(ContextFiles workspace) {
        this.workspace = workspace;
        this.tasks = new Tasks(workspace);
    }

    void check(Document document) {
        if (!document.name().matches("(?s).*(\\.mdc?|rules)")) {
            return;
        }
        Markdown text = document.markdown();
        Set<String> seen = new HashSet<>();
        for (Markdown.Part link : text.fileLinks()) {
            if (seen.add(link.text()) && link.text().matches("(?s)[^/~].*[./].*") && isMissing(document, link.text())) {
                workspace.report(
                        document.finding(ContextRules.DEAD_PATH, link.line(), "`" + link.text() + "` does not exist"));
            }
        }
        for (Markdown.Part code : text.parts(Markdown.Kind.CODE_SPAN, Markdown.Kind.CODE_LINE)) {
            boolean span = code.kind() == Markdown.Kind.CODE_SPAN;
            if (code.text().length() > 500 || (span && isDoubtful(text.lineOf(code))) || !seen.add(code.text())) {
                continue;
            }
            if (span && isPath(document, code.text())) {
                if (isMissing(document, code.text())) {
                    workspace.report(document.finding(
                            ContextRules.DEAD_PATH, code.line(), "`" + code.text() + "` does not exist"));
                }
            } else {
                Stream<String> scripts = SCRIPT.matcher(code.text())
                        .results()
                        .map(script -> script.group(1))
                        .filter(script -> !PLACEHOLDER.matcher(script).find() && isMissing(document, script))
                        .map(script -> "`" + script + "` does not exist");
                Stream.concat(scripts, tasks.missingFrom(code.text().replace('\u00A0', ' ')))
                        .forEach(message ->
                                workspace.report(document.finding(ContextRules.DEAD_COMMAND, code.line(), message)));
            }
        }
    }

    /** Whether the prose of a line gives an example, a condition or a prohibition. */
    private static boolean isDoubtful(String line) {
        return line.length() > 2000
                || NOT_A_CLAIM.matcher(line.replaceAll("`[^`]*+`", "")).find();
    }

    /** Branches, media types and packages have slashes too, so a path needs a known first folder or a file's ending. */
    private boolean isPath(Document document, String text) {
        if (!PATH.matcher(text).matches() || PLACEHOLDER.matcher(text).find()) {
            return false;
        }
        String top = text.substring(0, text.indexOf('/'));
        return Files.isDirectory(document.folder().resolve(top))
                || Files.isDirectory(workspace.root().resolve(top))
                || (top.indexOf('.') < 1
                        && (text.endsWith("/") || FILE_ENDING.matcher(text).find()));
    }

    private boolean isMissing(Document document, String written) {
        index();
        String path = TreePaths.normalize(written);
        if (endings.contains(path)
                || Stream.of(path.split("/")).anyMatch(part -> OwnFiles.isGenerated(part) || ignored.contains(part))
                || ignored.stream().anyMatch(folder -> TreePaths.isWithin(path, folder))) {
            return false;
        }
        try {
            Path near = document.folder().resolve(path).normalize();
            Path far = workspace.root().resolve(path).normalize();
            return workspace.contains(near) && !Files.exists(near) && !(workspace.contains(far) && Files.exists(far));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** Instructions often name a file from some folder within, so every ending of every path counts, with or without its extension. */
    private void index() {
        if (!endings.isEmpty()) {
            return;
        }
        endings.add("");
        for (String file : workspace.files().entries().keySet()) {
            int dot = file.lastIndexOf('.');
            addEndings(dot > file.lastIndexOf('/') + 1 ? file.substring(0, dot) : file);
            for (String path = file; !path.isEmpty(); path = TreePaths.parent(path)) {
                addEndings(path);
            }
        }
        workspace.first(workspace.root(), ".gitignore").stream()
                .flatMap(file -> file.text().lines())
                .map(line -> TreePaths.normalize(line.strip().replaceAll("^\\*\\*/|/\\*++$", "")))
                .filter(line -> !line.isEmpty())
                .forEach(ignored::add);
    }

    private void addEndings(String path) {
        String ending = path;
        while (endings.add(ending)) {
            ending = ending.substring(ending.indexOf('/') + 1);
        }
    }
}
