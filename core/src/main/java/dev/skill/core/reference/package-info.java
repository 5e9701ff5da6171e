/**
 * Finds the paths by which a skill's files refer to the rest of their package, and makes them work where the skill is installed.
 *
 * <p><b>What is a reference.</b> In Markdown and text: links, images, {@code @} imports, and paths in prose, code spans and
 * fenced blocks. A path may count from its file, the skill, the folder of skills, the plugin's root, the package's root or an
 * agent's folder of skills in the home folder. A plain path in a fenced block of another language than the shell's is a sample,
 * and {@link UsersProject} tells which others mean the user's files. In scripts: paths with {@code ../}, the expressions of
 * {@link ComputedPaths}, and in a shell script the plugin's root. A carried script also reaches its {@link ScriptNeeds}. In JSON,
 * YAML, TOML, HTML and CSS: paths with {@code ../}. Only the path changes, so a file keeps its encoding and line endings.
 *
 * <p><b>What comes.</b> What the skill's own files name is needed, but for tests, comments and a README
 * that its SKILL.md does not name. So is, at any depth, what a needed file links to, imports,
 * or names from {@code ./}, {@code ../} or a variable, and a file that is named by a plain path one step from the skill. A folder
 * that the skill does not name itself comes only if it has at most 200 files and no skill. Everything else is in passing: see
 * {@link Passing} and {@link Gathering}. What is mentioned in passing comes whole if it is little and otherwise not at all, since
 * a part of it would depend on the order of the text; it never brings a skill.
 *
 * <p>A lock holds the hash of the result, so what this package makes of a given package is the definition of the repair
 * {@code references}, and no bound in it can be a setting. Once that is released, other behaviour needs a repair of another name.
 */
@NullMarked
package dev.skill.core.reference;

import org.jspecify.annotations.NullMarked;
