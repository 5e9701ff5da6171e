package dev.skill.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Argv;
import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import dev.skill.core.Digest;
import dev.skill.testregistry.TestRegistry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketplaceTest extends SandboxTest {
    private static final String SUBAGENT = "---\nname: NAME\ndescription: Helps.\n---\nHelp.\n";

    private Folder market;

    @BeforeEach
    void createMarketplace() {
        market = sandbox.folder("market");
    }

    private void list(String members) {
        market.write(".claude-plugin/marketplace.json", "{\"name\": \"acme\", " + members.replace('\'', '"') + "}");
    }

    private Run add(String... plugins) {
        return project.skill(Argv.of("add", "../market", "-a", "claude-code", "--plugin", plugins));
    }

    @Test
    void pluginRootGoesOnlyBeforeBareNames() {
        list(
                "'metadata': {'pluginRoot': './all'}, 'plugins': [{'name': 'bare', 'source': 'x'}, {'name': 'dotted', 'source': './x'}]");
        market.in("all/x").withSkill("below", "");
        market.in("x").withSkill("beside", "");
        add("dotted").ok();
        assertThat(project.installed()).containsExactly("beside");
        add("bare").ok();
        assertThat(project.installed()).containsExactly("below", "beside");
    }

    @Test
    void renamesChainAndAnUpdateFollowsThem() {
        market.in("p").withSkill("one", "");
        list("'plugins': [{'name': 'old', 'source': './p'}]");
        add("old").ok();
        list("'renames': {'old': 'mid', 'mid': 'new', 'gone': null}, 'plugins': [{'name': 'new', 'source': './p'}]");
        market.in("p").withSkill("two", "");
        project.skill("update").ok();
        assertThat(project.installed()).containsExactly("one", "two");
        add("gone").refused("no-such-plugin").says("has removed the plugin `gone`");
    }

    @Test
    void anEntryIsTheManifestOrAddsToItButNotBoth() {
        list(
                "'plugins': [{'name': 'p', 'source': './p', 'strict': false, 'agents': ['./more/b.md'], 'commands': {'hi': {'content': 'Say hi.'}}}]");
        market.write("p/agents/a.md", SUBAGENT.replace("NAME", "a"))
                .write("p/more/b.md", SUBAGENT.replace("NAME", "b"));
        add("p").ok();
        assertThat(project.list(".claude/agents")).containsExactly("b.md");
        assertThat(project.stored("hi")).contains("Say hi.");

        market.write("p/.claude-plugin/plugin.json", "{\"name\": \"p\"}");
        add("p").refused("invalid-plugin").says("strict: false");
        market.write(
                ".claude-plugin/marketplace.json",
                market.read(".claude-plugin/marketplace.json").replace("false", "true"));
        add("p").ok();
        assertThat(project.list(".claude/agents")).containsExactly("a.md", "b.md");
    }

    @Test
    void aFolderMayDependOnAPluginOfItsNeighbour() {
        list("'plugins': [{'name': 'p', 'source': './p'}]");
        market.in("p").withSkill("one", "");
        sandbox.folder("deep/kit").write("skill.json", "{\"dependencies\": {\"p\": \"plugin:p@../../market\"}}");
        project.skill("add", "../deep/kit").ok();
        assertThat(project.installed()).containsExactly("one");
    }

    @Test
    void aCommandSourceIsRefusedByName() {
        list("'plugins': [{'name': 'p', 'source': {'source': 'command', 'command': 'echo .'}}]");
        add("p").refused("invalid-spec").says("a `command` source runs a shell line");
    }

    @Test
    void anNpmSourceComesFromItsOwnRegistryIfThePolicyAllows() {
        TestRegistry registry = startRegistry();
        Folder author = sandbox.folder("far").write("SKILL.md", Folder.releaseText("far", "1.0.0"));
        author.skillReading(registry.token() + "\n", "login", "--token", "--registry", registry.url())
                .ok();
        author.skill("publish", "--registry", registry.url()).ok();
        list("'plugins': [{'name': 'p', 'source': {'source': 'npm', 'package': 'far', 'registry': '" + registry.url()
                + "'}}]");
        project.write("skill.json", "{\"policy\": {\"allowedSources\": [\"file:*\", \"npm:*\"]}}");
        add("p").refused("policy").says(registry.url());
        project.delete("skill.json");
        add("p").ok();
        project.delete(".agents").skill("ci").ok();
        assertThat(project.installed()).containsExactly("far");
    }

    @Test
    void anArchiveIsHeldToItsDigest() {
        Folder site = sandbox.folder("site").write("top/agents/a.md", SUBAGENT.replace("NAME", "a"));
        site.exec("tar", "-czf", "p.tgz", "top").ok();
        String entry = "'plugins': [{'name': 'p', 'source': {'source': 'archive', 'url': '"
                + host("site").url() + "/p.tgz', 'sha256': 'HEX'}}]";
        list(entry.replace("HEX", "0".repeat(64)));
        add("p").refused("integrity");
        list(entry.replace(
                "HEX", Digest.of(Digest.Algorithm.SHA256, site.bytes("p.tgz")).hex()));
        add("p").ok();
        assertThat(project.list(".claude/agents")).containsExactly("a.md");
    }

    @Test
    void dependenciesJoinTheGraphAndRangesMatchTags() {
        list("'plugins': [{'name': 'app', 'source': './app'}, {'name': 'base', 'source': './base'}]");
        market.in("app").withSkill("app", "").write(".claude-plugin/plugin.json", """
                {"name": "app", "dependencies": [{"name": "base", "version": "^1"}, "x@other"]}""");
        market.in("base")
                .withSkill("base", "")
                .write(".claude-plugin/plugin.json", "{\"name\": \"base\", \"version\": \"1.2.0\"}");
        market.commit();
        market.git("tag", "base--v1.2.0");
        market.write("base/.claude-plugin/plugin.json", "{\"name\": \"base\", \"version\": \"2.0.0\"}")
                .commit();
        project.skill("add", market.url(), "--plugin", "app").ok().says("needs the plugin `x@other`");
        assertThat(project.packages()).containsExactly("app 0.0.0", "base 1.2.0");
        project.skill("remove", "app").ok();
        assertThat(project.packages()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        ".cursor-plugin/plugin.json, agents/a.md, mcp.json",
        ".codex-plugin/plugin.json, agents/a.md, .mcp.json",
        ".github/plugin/plugin.json, agents/a.agent.md, .mcp.json",
        "plugin.json, com.github.copilot/agents/a.agent.md, mcp.json"
    })
    void aRepositoryThatIsAPluginInAnyFormatNeedsNoMarketplace(String manifest, String subagent, String servers) {
        market.withSkill("s", "")
                .write(
                        manifest,
                        "{\"$schema\": \"https://agent-plugins.org/schemas/1.0.0/plugin.schema.json\", \"name\": \"p\"}")
                .write(subagent, SUBAGENT.replace("NAME", "a"))
                .write(servers, "{\"mcpServers\": {\"m\": {\"type\": \"stdio\", \"command\": \"m\"}}}");
        add("p").ok().says("1 skill, 1 subagent, 1 server");
    }
}
