/** The npm registry protocol: choosing a registry, installing from it and publishing to it. */
@NullMarked
package dev.skill.client.npm;

import org.jspecify.annotations.NullMarked;
