/**
 * HTTP for every source: timeouts, retries, redirects, proxies and certificates.
 *
 * <p>A call's secrets go only to the origin that the call names, and are masked in whatever is reported.
 */
@NullMarked
package dev.skill.client.http;

import org.jspecify.annotations.NullMarked;
