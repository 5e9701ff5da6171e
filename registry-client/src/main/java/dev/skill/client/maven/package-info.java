/**
 * Skills in Maven repositories, through Maven Resolver.
 *
 * <p>A jar holds its skills under {@code META-INF/skills}, or {@code META-INF/resources/skills} in older SkillsJars. It
 * is pinned by its SHA-512 and kept in the shared blob cache, so a locked jar that is cached loads no class of Maven's.
 */
@NullMarked
package dev.skill.client.maven;

import org.jspecify.annotations.NullMarked;
