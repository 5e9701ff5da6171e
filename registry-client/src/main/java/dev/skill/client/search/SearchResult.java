package dev.skill.client.search;

import java.util.Optional;

/**
 * Something that a search found.
 *
 * @param spec what {@code skill install} takes for it
 * @param installs the provider's own count
 */
public record SearchResult(
        Provider provider,
        String name,
        String spec,
        Optional<String> version,
        String description,
        Optional<Long> installs) {}
