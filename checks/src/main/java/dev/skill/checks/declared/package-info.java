/**
 * The {@code checks} of a package's manifest, as {@code schemas/skill.json.schema.json} specifies them. A key that is not known is refused,
 * since running half of a declaration could pass what its author meant to fail.
 */
@NullMarked
package dev.skill.checks.declared;

import org.jspecify.annotations.NullMarked;
