package dev.skill.client.contract;

import com.sun.net.httpserver.HttpServer;
import dev.skill.core.tree.Content;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** A loopback server that answers each address with whatever a function gives for it, or else 404. */
final class Pages implements AutoCloseable {
    private final HttpServer server;

    Pages(Function<URI, Optional<byte[]>> pages) {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            try (exchange) {
                Optional<byte[]> page = pages.apply(exchange.getRequestURI());
                exchange.getResponseHeaders().add("Connection", "close");
                exchange.sendResponseHeaders(page.isPresent() ? 200 : 404, 0);
                exchange.getResponseBody().write(page.orElse(new byte[0]));
            }
        });
        server.start();
    }

    static Pages of(Path folder) {
        return new Pages(url -> Optional.of(folder.resolve(url.getPath().substring(1)))
                .filter(Files::isRegularFile)
                .map(file -> new Content.OnDisk(file, 0).bytes()));
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
