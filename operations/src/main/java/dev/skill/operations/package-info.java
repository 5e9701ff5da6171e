/** One class for each thing that a user can do. It takes a request and returns a result, and never prints. */
@NullMarked
package dev.skill.operations;

import org.jspecify.annotations.NullMarked;
