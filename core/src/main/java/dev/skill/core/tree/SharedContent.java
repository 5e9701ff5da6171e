package dev.skill.core.tree;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fixed content that stands in many trees, and so remembers its hash for {@link Fingerprint}. */
public final class SharedContent implements Content {
    private final Content fixed;
    private volatile @Nullable String hash;

    public SharedContent(Content fixed) {
        this.fixed = fixed;
    }

    @Override
    public long size() {
        return fixed.size();
    }

    @Override
    public InputStream open() throws IOException {
        return fixed.open();
    }

    @Override
    public byte[] bytes() {
        return fixed.bytes();
    }

    String hash(Function<Content, String> compute) {
        String known = hash;
        if (known == null) {
            known = compute.apply(fixed);
            hash = known;
        }
        return known;
    }
}
