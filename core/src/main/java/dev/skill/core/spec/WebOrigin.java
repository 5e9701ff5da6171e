package dev.skill.core.spec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.skill.core.tree.TreePaths;
import dev.skill.core.version.Version;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** A site with a well-known index, or a direct SKILL.md or archive. */
public record WebOrigin(URI url) implements Origin {
    static Spec parse(String text) {
        try {
            URI url = new URI(text.replaceFirst("#.*", "").replace(" ", "%20"));
            if (url.getHost() == null) {
                throw SpecParser.invalid(text, "it names no host");
            }
            return new Spec(new WebOrigin(url), Selector.DEFAULT);
        } catch (URISyntaxException e) {
            throw SpecParser.invalid(text, e.getReason()).causedBy(e);
        }
    }

    @Override
    public PackageName defaultName() {
        String path = requireNonNullElse(url.getPath(), "").replaceFirst("(?i)(/\\.well-known/.*|/skill\\.md|/+)$", "");
        return PackageName.derivedFrom(
                path.isEmpty()
                        ? requireNonNull(url.getHost())
                        : LocalOrigin.ARCHIVE.matcher(TreePaths.name(path)).replaceFirst(""));
    }

    @Override
    public boolean changesInPlace() {
        return true;
    }

    @Override
    public String packageUrl(PackageName installedAs, Version version, @Nullable String revision) {
        return PackageUrls.of("generic", installedAs.text(), version) + "?download_url="
                + PackageUrls.encode(url.toString(), "");
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
