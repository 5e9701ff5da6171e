/**
 * JSON, YAML and TOML as trees whose errors name the file and the field.
 *
 * <p>Only Jackson's streaming parser and its node classes are used, because building an {@code ObjectMapper} costs
 * every command about 90 ms. {@code JsonNode.toString()} builds one too: use {@link dev.skill.core.json.Json#compact}.
 */
@NullMarked
package dev.skill.core.json;

import org.jspecify.annotations.NullMarked;
