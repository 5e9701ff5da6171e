package dev.skill.agents;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.skill.core.Environment;
import dev.skill.core.files.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What an agent sends on stdin. Their formats differ only in the names of fields, so one reader takes them all. */
public final class Payload {
    private static final String[] PATCH_HEADINGS = {"*** Add File: ", "*** Update File: ", "*** Move to: "};

    private final List<String> files = new ArrayList<>();
    private final List<String> roots = new ArrayList<>();
    private String session = "";
    private String folder = "";
    private String prompt = "";
    private boolean continuing;
    private boolean interrupted;
    private boolean cursors;

    private Payload() {}

    /** No input at all counts as an empty object. */
    public static Payload read(InputStream in) throws IOException {
        Payload payload = new Payload();
        try (JsonParser parser = new JsonFactory().createParser(in)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String name = parser.currentName();
                    parser.nextToken();
                    payload.field(name, parser);
                    parser.skipChildren();
                }
            }
        }
        return payload;
    }

    public String session() {
        return session;
    }

    /** Where the agent is working. Of a workspace's several roots, Cursor runs each one's hooks in that one. */
    public Path folder(Environment environment) {
        Path here = environment.workingFolder();
        if (!folder.isEmpty() || roots.isEmpty()) {
            return resolve(here, folder);
        }
        for (String root : roots) {
            if (resolve(here, root).equals(here)) {
                return here;
            }
        }
        return resolve(here, roots.get(0));
    }

    /** On Windows, Cursor writes a folder as a URI's path, {@code /c:/dir}. */
    private static Path resolve(Path here, String folder) {
        boolean drive = folder.startsWith("/") && folder.indexOf(':') == 2 && Folders.isOnWindows(here);
        return here.resolve(drive ? folder.substring(1) : folder).normalize();
    }

    /** The files that the tool wrote, some perhaps relative to {@link #folder}. */
    public List<String> files() {
        return files;
    }

    public String prompt() {
        return prompt;
    }

    /** Whether a hook has already sent the model back to work in this turn. */
    public boolean isContinuing() {
        return continuing;
    }

    /** Whether the user or an error ended the turn. */
    public boolean isInterrupted() {
        return interrupted;
    }

    boolean isCursors() {
        return cursors;
    }

    private void field(String name, JsonParser parser) throws IOException {
        switch (name) {
            case "session_id", "sessionId", "sessionID" -> session = session.isEmpty() ? text(parser) : session;
            case "conversation_id" -> session = text(parser);
            case "cwd" -> folder = text(parser);
            case "workspace_roots" -> roots.addAll(texts(parser));
            case "prompt" -> prompt = text(parser);
            case "stop_hook_active" -> continuing |= parser.getValueAsBoolean();
            case "loop_count" -> continuing |= parser.getValueAsInt() > 0;
            case "status" ->
                interrupted = text(parser).equals("aborted") || text(parser).equals("error");
            case "cursor_version" -> cursors = true;
            case "file_path" -> file(text(parser));
            case "files" -> files.addAll(texts(parser));
            case "tool_input", "toolArgs" -> arguments(parser);
            default -> {}
        }
    }

    /** A tool's arguments: an object, that object as JSON text, or a patch. */
    private void arguments(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                switch (name) {
                    case "file_path", "filePath", "path", "notebook_path" -> file(text(parser));
                    case "command", "input", "patch", "patchText" -> patch(text(parser));
                    default -> {}
                }
                parser.skipChildren();
            }
        } else if (text(parser).startsWith("{")) {
            try (JsonParser inner = new JsonFactory().createParser(text(parser))) {
                inner.nextToken();
                arguments(inner);
            }
        } else {
            patch(text(parser));
        }
    }

    private void patch(String patch) {
        for (String line : patch.split("\n", -1)) {
            for (String heading : PATCH_HEADINGS) {
                if (line.startsWith(heading)) {
                    file(line.substring(heading.length()).strip());
                }
            }
        }
    }

    private void file(String path) {
        if (!path.isEmpty()) {
            files.add(path);
        }
    }

    private static List<String> texts(JsonParser parser) throws IOException {
        List<String> texts = new ArrayList<>();
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                if (!text(parser).isEmpty()) {
                    texts.add(text(parser));
                }
                parser.skipChildren();
            }
        }
        return texts;
    }

    private static String text(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_STRING ? parser.getText() : "";
    }
}
