package dev.skill.client.maven;

import static java.util.Objects.requireNonNullElse;

import dev.skill.client.http.Http;
import dev.skill.client.http.Urls;
import dev.skill.core.SkillException;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.http.HttpTransporterException;
import org.eclipse.aether.transfer.ChecksumFailureException;

/** Words the resolver's nested exceptions as ours. */
final class MavenFailures {
    private MavenFailures() {}

    /** {@code action} completes "cannot …", and ends in the preposition that the repository follows. */
    static SkillException of(Exception failure, String action, RemoteRepository repository) {
        String message = "cannot " + action + " `" + Repositories.display(repository) + "`: ";
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof SkillException ours) {
                return ours;
            }
            if (cause instanceof ChecksumFailureException) {
                return SkillException.refused(
                                "integrity", message + "the bytes do not match the repository's own checksum")
                        .causedBy(failure);
            }
            if (cause instanceof HttpTransporterException http) {
                return answered(message, http.getStatusCode(), repository).causedBy(failure);
            }
        }
        String reason = requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return SkillException.environment(Http.NETWORK, message + reason).causedBy(failure);
    }

    private static SkillException answered(String start, int status, RemoteRepository repository) {
        String message = start + "it answered " + status;
        if (status == 401 || status == 403) {
            String server = repository.getId().startsWith("skill-")
                    ? Urls.parse(repository.getUrl()).getAuthority()
                    : repository.getId();
            return SkillException.refused(Http.UNAUTHORIZED, message)
                    .hint(
                            !hasLogin(repository)
                                    ? "put your credentials in `~/.m2/settings.xml`, in a `<server>` with the id `"
                                            + server + "`"
                                    : "check the credentials that `~/.m2/settings.xml` has for it");
        }
        return status / 100 == 4 && status != 407 && status != 408 && status != 429
                ? SkillException.refused("rejected", message)
                : SkillException.environment(Http.NETWORK, message);
    }

    private static boolean hasLogin(RemoteRepository repository) {
        return repository.getAuthentication() instanceof TrustedAuthorities trusted
                ? trusted.login().isPresent()
                : repository.getAuthentication() != null;
    }
}
