package dev.skill.cli.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.testregistry.Fault;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class SolvingTest extends GraphFixture {
    @Test
    void gitAndTheRegistryAndAFolderAreSolvedTogether() {
        publish("c 1.0.0");
        publish("c 2.0.0");
        Folder tools = sandbox.folder("tools");
        release(tools.write("skill.json", "{\"dependencies\": {\"c\": \"^1\"}}"), "v1.0.0");
        release(tools.write("skill.json", "{\"dependencies\": {\"c\": \"^2\"}}"), "v1.1.0");
        project.in("house").withSkill("house", "Ours.").write("skill.json", "{\"dependencies\": {\"c\": \"<2\"}}");

        install("{'dependencies': {'tools': '" + tools.url() + "#semver:^1', 'house': 'file:./house'}}")
                .ok();

        assertThat(versions()).isEqualTo("c 1.0.0, house 0.0.0, tools 1.0.0");
        project.skill("verify").ok();
    }

    @Test
    void aConflictIsExplainedAndChangesNothingAndItsHintWorks() {
        publish("a 1.0.0", "c ^2");
        publish("b 1.0.0", "c ^1");
        publish("c 1.0.0");
        publish("c 2.0.0");
        project.skill("install", "a").ok();
        SortedMap<String, String> before = project.snapshot();

        assertThat(project.skill("install", "b").refused("no-solution").err()).isEqualTo("""
                error[no-solution]: no version of `c` suits every package that needs it
                  the project needs `a` ^1.0.0
                  `a` 1.0.0 needs `c` ^2
                  the project needs `b` ^1.0.0
                  `b` 1.0.0 needs `c` ^1
                  and a project has only one `c`
                hint: to settle it yourself, put `"c": "^2"` under `overrides` in `skill.json`
                """);
        assertThat(project.snapshot()).isEqualTo(before);

        install("{'dependencies': {'a': '^1', 'b': '^1'}, 'overrides': {'c': '^2'}}")
                .ok();
        project.skill("verify").ok();
    }

    @Test
    void addingAFolderAsksTheRegistryNothing() {
        publish("a 1.0.0", "c ^1");
        publish("c 1.0.0");
        project.skill("install", "a").ok();
        publish("c 1.1.0");
        project.in("house").withSkill("house", "Ours.").write("skill.json", "{\"dependencies\": {\"c\": \"*\"}}");
        sandbox.emptyCache();
        registry.clearRequests();

        project.skill("install", "./house").ok();

        assertThat(registry.requests()).isEmpty();
        assertThat(versions()).isEqualTo("a 1.0.0, c 1.0.0, house 0.0.0");
    }

    @Test
    void aReleaseThatNeedsAnUnpublishedPackageIsPassedOver() {
        publish("a 1.0.0");
        publish("a 1.1.0", "ghost ^1");
        install("{'dependencies': {'a': '^1'}}").ok();
        assertThat(versions()).isEqualTo("a 1.0.0");
    }

    @Test
    void aRegistryThatRefusesIsNotRoutedAround() {
        publish("a 1.0.0");
        publish("a 1.1.0", "private ^1");
        registry.inject(Fault.status(403).onPath("/private"));

        assertThat(install("{'dependencies': {'a': '^1'}}").exit()).isNotZero();
        assertThat(project.exists("skill.lock")).isFalse();
    }

    @Test
    void updatingOnePackageLeavesTheRest() {
        publish("a 1.0.0", "c ^1");
        publish("b 1.0.0");
        publish("c 1.0.0");
        install("{'dependencies': {'a': '^1', 'b': '^1'}}").ok();
        publish("a 1.1.0", "c ^1");
        publish("b 1.1.0");
        publish("c 1.1.0");

        project.skill("update", "a").ok();
        assertThat(versions()).isEqualTo("a 1.1.0, b 1.0.0, c 1.0.0");
        project.skill("update").ok();
        assertThat(versions()).isEqualTo("a 1.1.0, b 1.1.0, c 1.1.0");
    }
}
