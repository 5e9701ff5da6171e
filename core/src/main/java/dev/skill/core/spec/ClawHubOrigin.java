package dev.skill.core.spec;

import dev.skill.core.version.Version;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A skill on ClawHub. Its source fills in an owner that was left out. */
public record ClawHubOrigin(@Nullable String owner, String slug) implements Origin {
    static final String SCHEME = "clawhub:";

    /** ClawHub adds this to a version after its scans, and may replace it. Authors cannot publish it. */
    public static final String CARD = "skill-card.md";

    private static final Pattern SPELLING = Pattern.compile(SCHEME + "(?:@?(\\w[\\w.-]*)/)?(\\w[\\w.-]*)(?:@(.+))?");

    static Spec parse(String text) {
        Matcher parts = SPELLING.matcher(text);
        if (!parts.matches()) {
            throw SpecParser.invalid(text, "expected `clawhub:[owner/]slug[@range]`");
        }
        return new Spec(new ClawHubOrigin(parts.group(1), parts.group(2)), SpecParser.selector(parts.group(3), text));
    }

    @Override
    public PackageName defaultName() {
        return PackageName.derivedFrom(slug);
    }

    @Override
    public boolean datesReleases() {
        return true;
    }

    @Override
    public boolean leadsTo(Origin found) {
        return equals(found) || (owner == null && found instanceof ClawHubOrigin other && other.slug.equals(slug));
    }

    @Override
    public String packageUrl(PackageName installedAs, Version version, @Nullable String revision) {
        return PackageUrls.of("generic", "clawhub/" + path(), version);
    }

    private String path() {
        return owner == null ? slug : owner + "/" + slug;
    }

    @Override
    public String toString() {
        return SCHEME + path();
    }
}
