/** Finding skills: several providers are asked at once, and each hit comes with a spec that installs it. */
@NullMarked
package dev.skill.client.search;

import org.jspecify.annotations.NullMarked;
