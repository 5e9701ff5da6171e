package dev.skill.resolver.graph;

import dev.skill.core.spec.Spec;
import dev.skill.lockfile.LockedPackage;
import java.util.Optional;

/**
 * A dependency on a locked package.
 *
 * @param from empty for the project
 * @param spec as its author wrote it
 * @param override what the project put in its place
 */
public record Edge(
        Optional<LockedPackage> from,
        LockedPackage to,
        Spec spec,
        Optional<Spec> override,
        boolean optional,
        boolean dev) {}
