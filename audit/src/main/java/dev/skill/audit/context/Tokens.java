package dev.skill.audit.context;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;

/** Estimates tokens with one public vocabulary, {@code cl100k_base}, since most models' own are not published. */
final class Tokens {
    private static final Encoding ENCODING = Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.CL100K_BASE);

    private Tokens() {}

    static int in(String text) {
        return ENCODING.countTokensOrdinary(text);
    }
}
