/** Decides whether a package's checks, MCP servers and install scripts may run. Approvals are the manifest's {@code approved}. */
@NullMarked
package dev.skill.checks.approval;

import org.jspecify.annotations.NullMarked;
