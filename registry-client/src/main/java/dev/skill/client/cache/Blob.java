package dev.skill.client.cache;

import dev.skill.core.Digest;
import dev.skill.core.tree.Content;
import java.nio.file.Path;

/** A file in the cache, and the digest that it was just found to have. */
public record Blob(Path file, Digest digest) {
    public Content content() {
        return Content.of(file);
    }
}
