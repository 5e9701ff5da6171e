/**
 * Moving in from other tools: reads their manifests and locks as claims, and finds the release that each claim means.
 * Nothing here writes to a project.
 */
@NullMarked
package dev.skill.client.migrate;

import org.jspecify.annotations.NullMarked;
