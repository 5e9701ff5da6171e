package dev.skill.client.maven;

import dev.skill.client.http.Authorities;
import java.util.Map;
import java.util.Optional;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.AuthenticationDigest;

/** A repository's login, if it has one, together with the certificate authorities that the user trusts. */
record TrustedAuthorities(Authorities authorities, Optional<Authentication> login) implements Authentication {
    @Override
    public void fill(AuthenticationContext context, String key, Map<String, String> data) {
        login.ifPresent(own -> own.fill(context, key, data));
        if (key.equals(AuthenticationContext.SSL_CONTEXT)) {
            context.put(key, authorities.context());
        }
    }

    @Override
    public void digest(AuthenticationDigest digest) {
        login.ifPresent(own -> own.digest(digest));
    }
}
