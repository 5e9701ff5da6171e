package dev.skill.core.reference;

import dev.skill.core.text.Percent;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A place in a file that names a file or a folder of its package. */
public final class Reference {
    final Mention mention;
    final Mention.Reading reading;
    /** The folder of the package from which the path was found. */
    final String base;
    /** The ending that an import left out, such as {@code .js}. */
    final String implied;

    private final String target;

    Reference(Mention mention, Mention.Reading reading, String base, String target, String implied) {
        this.mention = mention;
        this.reading = reading;
        this.base = base;
        this.target = target;
        this.implied = implied;
    }

    /** What it names, from the package's root, with links followed. */
    public String target() {
        return target;
    }

    /** Whether a variable stands before it that a new path does not replace, such as {@code $HERE/}. */
    public boolean keepsVariable() {
        return mention.anchor() == Mention.Anchor.COMPUTED || mention.anchor() == Mention.Anchor.SKILL;
    }

    /** Whether nothing but its fitting shows that it is a path in the package, as with {@code docs/api.md} in a sentence. */
    boolean isPlain() {
        return mention.setting() != Mention.Setting.LINK
                && mention.setting() != Mention.Setting.CODE
                && mention.anchor() == Mention.Anchor.NONE
                && !reading.path().startsWith("./")
                && !reading.path().startsWith("../");
    }

    /** Whether it starts at a variable that means nothing, or another place, where the skill is installed. */
    boolean replacesVariable() {
        return mention.anchor() == Mention.Anchor.PLUGIN || mention.anchor() == Mention.Anchor.HOME;
    }

    /** The text with each reference for which there is a new path replaced by that. They must be in the text's order. */
    public static String rewrite(String text, List<Reference> references, Function<Reference, Optional<String>> paths) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (Reference reference : references) {
            Optional<String> path = reference.mention.start() < done ? Optional.empty() : paths.apply(reference);
            if (path.isPresent()) {
                result.append(text, done, reference.mention.start()).append(reference.spelt(path.get()));
                done = reference.reading.end();
            }
        }
        return done == 0 ? text : result.append(text, done, text.length()).toString();
    }

    /** The path in the manner of the one that it replaces. */
    private String spelt(String path) {
        String written = reading.path();
        String spelt = path.endsWith(implied) ? path.substring(0, path.length() - implied.length()) : path;
        boolean bareLink = mention.setting() == Mention.Setting.LINK && !written.contains(" ") && spelt.contains(" ");
        if (bareLink || !Percent.decode(written).equals(written)) {
            spelt = Percent.encode(spelt, "/${}#:");
        }
        return mention.before() + spelt + (written.endsWith("/") ? "/" : "") + mention.after();
    }
}
