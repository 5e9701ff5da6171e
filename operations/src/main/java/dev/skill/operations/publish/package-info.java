/** Packs and publishes packages, and changes what a registry holds of them. */
@NullMarked
package dev.skill.operations.publish;

import org.jspecify.annotations.NullMarked;
