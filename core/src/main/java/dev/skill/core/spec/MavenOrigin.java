package dev.skill.core.spec;

import dev.skill.core.version.Version;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A jar of a Maven repository. Its versions and ranges are Maven's own, and so are words to everything else. */
public record MavenOrigin(String group, String artifact) implements Origin {
    static final String SCHEME = "maven:";

    private static final Pattern SPELLING =
            Pattern.compile(SCHEME + "(\\w[\\w.-]*):(\\w[\\w.-]*)(?::([\\w.+~,()\\[\\] -]+))?");

    static Spec parse(String text) {
        Matcher parts = SPELLING.matcher(text);
        if (!parts.matches() || text.contains("..")) {
            throw SpecParser.invalid(text, "expected `maven:group:artifact[:version]`");
        }
        return new Spec(
                new MavenOrigin(parts.group(1), parts.group(2)),
                parts.group(3) == null ? Selector.DEFAULT : new Selector.Ref(parts.group(3)));
    }

    @Override
    public PackageName defaultName() {
        return PackageName.derivedFrom(artifact);
    }

    @Override
    public boolean takesRanges() {
        return false;
    }

    @Override
    public String spell(Selector selector) {
        return this + ":" + selector;
    }

    @Override
    public List<Selector> selectorsToSave(Spec asked, Version found) {
        return List.of(
                asked.selector() instanceof Selector.Default ? new Selector.Ref(found.toString()) : asked.selector());
    }

    /** {@code 1.2+} admits the newest version, but gets the nearest one. */
    @Override
    public List<Selector> movedUp(Selector.Ref word, List<Version> allowed, Version newest, boolean admitted) {
        String written = word.name();
        if (admitted && !written.endsWith("+")) {
            return List.of(word);
        }
        if (written.contains(",")) {
            return List.of(new Selector.Ref("[" + newest + "," + (newest.major() + 1) + ")"));
        }
        return List.of(new Selector.Ref(
                written.startsWith("[") ? "[" + newest + "]" : newest + (written.endsWith("+") ? "+" : "")));
    }

    @Override
    public String packageUrl(PackageName installedAs, Version version, @Nullable String revision) {
        return PackageUrls.of("maven", group + "/" + artifact, version);
    }

    @Override
    public String toString() {
        return SCHEME + group + ":" + artifact;
    }
}
