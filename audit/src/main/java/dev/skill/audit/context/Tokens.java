package dev.skill.audit.context;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.EncodingType;

/** Estimates tokens with one public vocabulary, {@code cl100k_base}, since most models' own are not published. */
final class Tokens {
    private Tokens() {}

    static int in(String text) {
        return text.isEmpty() ? 0 : Vocabulary.ENCODING.countTokensOrdinary(text);
    }

    /** Loaded at the first count. */
    private static final class Vocabulary {
        static final com.knuddels.jtokkit.api.Encoding ENCODING =
                Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.CL100K_BASE);
    }
}
