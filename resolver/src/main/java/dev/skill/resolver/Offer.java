package dev.skill.resolver;

import dev.skill.core.SkillException;
import org.jspecify.annotations.Nullable;

/**
 * The releases that a spec accepts. While the source has not been asked, that is every release but the locked ones
 * that are known not to fit.
 *
 * @param bestFirst the source's own order
 * @param absence why the source has none, where it said
 */
record Offer(Choices releases, int[] bestFirst, @Nullable SkillException absence) {}
