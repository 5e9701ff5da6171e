/**
 * The packages that ship inside the tool. Each release is the resource folder {@code packages/NAME/VERSION}, and {@code
 * releases.json} lists its files and its digest. Locks pin that digest, so a release is never changed or removed: a change
 * is a new version.
 */
@NullMarked
package dev.skill.firstparty;

import org.jspecify.annotations.NullMarked;
