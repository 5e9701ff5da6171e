/** Holds locked packages against what their registries say now: advisories, deprecations, digests and signatures. */
@NullMarked
package dev.skill.audit.supply;

import org.jspecify.annotations.NullMarked;
