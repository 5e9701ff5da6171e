package dev.skill.core.reference;

import dev.skill.core.Memo;
import dev.skill.core.tree.Content;
import dev.skill.core.tree.SharedContent;
import java.util.List;
import java.util.Optional;

/** A file that skills carry, which is read, searched and hashed once however many of them do. */
final class SharedFile {
    final Content content;
    final Optional<TextFile> text;
    final List<Mention> mentions;

    private final String path;
    private final Memo<String, Content> rewritten = new Memo<>();
    private final Memo<String, ScriptNeeds> needs = new Memo<>();

    SharedFile(String path, Content fixed) {
        this.path = path;
        this.content = new SharedContent(fixed);
        this.text = TextFile.read(path, fixed);
        this.mentions = text.map(file -> Mentions.in(file, true)).orElse(List.of());
    }

    /** Most skills make the same of it. */
    Content rewrittenAs(String changed) {
        return rewritten.get(changed, () -> new SharedContent(text.orElseThrow().encode(changed)));
    }

    boolean isScript() {
        return text.filter(TextFile::isScript).isPresent();
    }

    /** {@code root} is that of the plugin of the skill that asks. */
    ScriptNeeds needs(String root, PackageFiles files) {
        return isScript()
                ? needs.get(root, () -> ScriptNeeds.of(path, text.orElseThrow().text(), root, files))
                : ScriptNeeds.NONE;
    }
}
