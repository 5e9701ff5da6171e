/** What every module shares: errors, limits, digests, and the process environment as a value. */
@NullMarked
package dev.skill.core;

import org.jspecify.annotations.NullMarked;
