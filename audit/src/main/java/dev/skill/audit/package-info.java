/** What the audit, the linter and the context report have in common: a rule, and a finding against it. */
@NullMarked
package dev.skill.audit;

import org.jspecify.annotations.NullMarked;
