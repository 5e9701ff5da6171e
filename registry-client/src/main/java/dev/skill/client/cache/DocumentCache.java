package dev.skill.client.cache;

import dev.skill.client.SourceSettings;
import dev.skill.client.http.Http;
import dev.skill.client.http.HttpCall;
import dev.skill.client.http.Reply;
import dev.skill.client.http.Urls;
import dev.skill.core.Digest;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Documents that change, by their address. Each use asks the server whether the copy is still current; offline, the
 * copy is used as it is.
 *
 * <p>An entry is its ETag and the address that answered, as {@link DataOutputStream#writeUTF} writes them, then the
 * body, then the CRC-32 of all that in eight bytes.
 */
public final class DocumentCache {
    /** Reads a body. What it refuses is not kept. */
    @FunctionalInterface
    public interface Parser<T> {
        /** {@code location} is the address that answered, without its query: the base of relative links. */
        T parse(InputStream body, URI location) throws IOException;
    }

    private final SourceSettings settings;
    private final Http http;
    private final Path folder;

    public DocumentCache(SourceSettings settings, Http http) {
        this.settings = settings;
        this.http = http;
        this.folder = settings.cache("documents-1");
    }

    /** The current document; empty if the server has none (404 or 410). */
    public <T> Optional<T> get(HttpCall call, Parser<T> parser) {
        Path entry = folder.resolve(Digest.sha256(call.identity()).hex());
        Optional<Copy> copy = Copy.read(entry);
        if (settings.offline()) {
            return Optional.of(copy.orElseThrow(() -> settings.notCached(call)).parse(parser, call));
        }
        Optional<Copy> tagged = copy.filter(known -> known.tag().matches("[ -~]+"));
        return http.send(
                tagged.map(known -> call.header("If-None-Match", known.tag())).orElse(call), reply -> {
                    if (reply.status() == 304 && tagged.isPresent()) {
                        return Optional.of(tagged.get().parse(parser, call));
                    }
                    if (reply.isMissing()) {
                        Folders.delete(entry);
                        return Optional.empty();
                    }
                    return Optional.of(store(reply.successful(), entry, parser, call));
                });
    }

    private <T> T store(Reply reply, Path entry, Parser<T> parser, HttpCall call) throws IOException {
        String tag = reply.header("ETag").filter(value -> value.length() < 1000).orElse("");
        String location = Urls.display(reply.url());
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        new DataOutputStream(head).writeUTF(tag);
        new DataOutputStream(head).writeUTF(location);
        try (PendingEntry draft = new PendingEntry(folder)) {
            CRC32 sum = new CRC32();
            draft.append(new CheckedInputStream(new ByteArrayInputStream(head.toByteArray()), sum));
            draft.append(new CheckedInputStream(reply.body(), sum));
            T document = new Copy(draft.file(), tag, 0).parse(parser, call);
            draft.append(new ByteArrayInputStream(
                    ByteBuffer.allocate(Long.BYTES).putLong(sum.getValue()).array()));
            draft.keepAs(entry);
            return document;
        }
    }

    /** An entry that was whole when it was checked; {@code trailer} is how many bytes follow its body. */
    private record Copy(Path file, String tag, int trailer) {
        static Optional<Copy> read(Path file) {
            if (!Files.isRegularFile(file)) {
                return Optional.empty();
            }
            try (FileChannel channel = FileChannel.open(file)) {
                CheckedInputStream checked = new CheckedInputStream(prefix(channel, Long.BYTES), new CRC32());
                DataInputStream in = new DataInputStream(checked);
                Copy copy = new Copy(file, in.readUTF(), Long.BYTES);
                in.transferTo(OutputStream.nullOutputStream());
                long recorded = new DataInputStream(Channels.newInputStream(channel)).readLong();
                return recorded == checked.getChecksum().getValue() ? Optional.of(copy) : Optional.empty();
            } catch (IOException e) {
                return Optional.empty();
            }
        }

        <T> T parse(Parser<T> parser, HttpCall call) {
            try (FileChannel channel = FileChannel.open(file)) {
                // Another process may have put a newer entry in its place, which serves as well.
                DataInputStream in = new DataInputStream(new BufferedInputStream(prefix(channel, trailer)));
                in.readUTF();
                return parser.parse(in, URI.create(in.readUTF()));
            } catch (IOException e) {
                throw SkillException.io("read", call, e);
            }
        }

        /** All of the file but its last bytes. */
        private static InputStream prefix(FileChannel channel, int leftOut) throws IOException {
            return BoundedInputStream.builder()
                    .setInputStream(Channels.newInputStream(channel))
                    .setMaxCount(Math.max(0, channel.size() - leftOut))
                    .get();
        }
    }
}
