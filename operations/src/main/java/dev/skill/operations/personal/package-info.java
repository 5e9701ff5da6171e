/** What one person changes in one checkout, and never commits: disabled skills, and links to working copies. */
@NullMarked
package dev.skill.operations.personal;

import org.jspecify.annotations.NullMarked;
