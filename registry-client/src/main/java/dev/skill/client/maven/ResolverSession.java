package dev.skill.client.maven;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Network;
import dev.skill.client.http.Urls;
import dev.skill.core.Limit;
import dev.skill.core.Limits;
import dev.skill.core.files.Folders;
import dev.skill.core.tree.TreePaths;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.checksum.ChecksumPolicy;
import org.eclipse.aether.spi.connector.checksum.ChecksumPolicyProvider;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.supplier.SessionBuilderSupplier;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.TransferCancelledException;
import org.eclipse.aether.transfer.TransferEvent;
import org.eclipse.aether.transfer.TransferResource;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;

/**
 * A running Maven Resolver. Its local repository is a temporary folder: in a shared one, a jar from one project's
 * repository would be taken for the jar of the same name in another's.
 */
record ResolverSession(RepositorySystem system, RepositorySystemSession.CloseableSession session, Path folder)
        implements AutoCloseable {
    static ResolverSession start(SourceSettings settings, Repositories repositories) {
        Path folder = Folders.temporarySibling(settings.cache("maven"));
        Network network = repositories.network();
        int timeout = Math.toIntExact(network.timeout().toMillis());
        RepositorySystem system = new RepositorySystemSupplier() {
            @Override
            protected ChecksumPolicyProvider createChecksumPolicyProvider() {
                return new Checksums();
            }
        }.get();
        RepositorySystemSession.SessionBuilder builder = new SessionBuilderSupplier(system)
                .get()
                .withLocalRepositoryBaseDirectories(folder)
                // A POM can put any property into the address of its parent, so it gets none of this machine's.
                .setSystemProperties(Map.of("java.version", Runtime.version().feature() + ".0.0"))
                .setIgnoreArtifactDescriptorRepositories(true)
                .setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(true, false))
                .setTransferListener(new Meter(settings))
                .setConfigProperty(ConfigurationProperties.USER_AGENT, "agent-skill")
                .setConfigProperty(ConfigurationProperties.CONNECT_TIMEOUT, timeout)
                .setConfigProperty(ConfigurationProperties.REQUEST_TIMEOUT, timeout)
                .setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_COUNT, network.retries())
                .setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL, 300L)
                .setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL_MAX, 60_000L)
                .setConfigProperty("aether.syncContext.named.factory", "rwlock-local")
                .setConfigProperty("aether.syncContext.named.nameMapper", "gaecv")
                .setConfigProperty("aether.remoteRepositoryFilter.prefixes", false)
                .setConfigProperty("aether.checksums.uploadChecksumAlgorithms", "SHA-512,SHA-256,SHA-1,MD5");
        repositories.headerSettings().forEach(builder::setConfigProperty);
        return new ResolverSession(system, builder.build(), folder);
    }

    @Override
    public void close() {
        session.close();
        system.close();
        Folders.delete(folder);
    }

    /** Ends a download at the limit. */
    private static final class Meter extends AbstractTransferListener {
        private final SourceSettings settings;

        Meter(SourceSettings settings) {
            this.settings = settings;
        }

        @Override
        public void transferInitiated(TransferEvent event) {
            TransferResource resource = event.getResource();
            settings.reporter()
                    .debug(event.getRequestType() + " "
                            + Urls.display(resource.getRepositoryUrl() + resource.getResourceName()));
        }

        @Override
        public void transferStarted(TransferEvent event) throws TransferCancelledException {
            transferProgressed(event);
        }

        @Override
        public void transferProgressed(TransferEvent event) throws TransferCancelledException {
            TransferResource resource = event.getResource();
            Limits limits = settings.limits();
            if (Math.max(event.getTransferredBytes(), resource.getContentLength()) > limits.of(Limit.DOWNLOAD_BYTES)) {
                String name = TreePaths.name(resource.getResourceName());
                throw new TransferCancelledException("past the limit", limits.exceeded(Limit.DOWNLOAD_BYTES, name));
            }
        }
    }

    /** A wrong checksum fails and a missing one does not. Each of Maven's own policies treats the two alike. */
    private static final class Checksums implements ChecksumPolicyProvider, ChecksumPolicy {
        @Override
        public ChecksumPolicy newChecksumPolicy(
                RepositorySystemSession session,
                RemoteRepository repository,
                TransferResource resource,
                String policy) {
            return this;
        }

        @Override
        public String getEffectiveChecksumPolicy(RepositorySystemSession session, String first, String second) {
            return first;
        }

        @Override
        public boolean onChecksumMatch(String algorithm, ChecksumKind kind) {
            return true;
        }

        @Override
        public void onChecksumMismatch(String algorithm, ChecksumKind kind, ChecksumFailureException mismatch)
                throws ChecksumFailureException {
            throw mismatch;
        }

        @Override
        public void onChecksumError(String algorithm, ChecksumKind kind, ChecksumFailureException error) {}

        @Override
        public void onNoMoreChecksums() {}

        @Override
        public void onTransferRetry() {}

        @Override
        public boolean onTransferChecksumFailure(ChecksumFailureException failure) {
            return false;
        }
    }
}
