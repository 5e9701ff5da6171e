package dev.skill.client.contract;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.json.Json;
import dev.skill.core.tree.FileTree;
import java.nio.file.Path;

final class OlderIndexContractTest extends WebContract {
    @Override
    protected void publish(String version, FileTree skill) {
        Path folder = site().resolve(".well-known/skills");
        ObjectNode index = Json.object();
        index.putArray("skills")
                .addObject()
                .put("name", "demo")
                .put("description", "A demo.")
                .set("files", Json.strings(skill.files().keySet()));
        write(folder.resolve("demo"), skill);
        AtomicFiles.write(folder.resolve("index.json"), Json.pretty(index));
    }
}
