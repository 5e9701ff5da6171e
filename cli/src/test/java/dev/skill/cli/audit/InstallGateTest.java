package dev.skill.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skill.cli.testing.Folder;
import dev.skill.cli.testing.Run;
import dev.skill.cli.testing.SandboxTest;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

class InstallGateTest extends SandboxTest {
    @Test
    void aCriticalFindingIsRefusedBeforeAnythingIsWritten() {
        sandbox.folder("pack").withSkill("a", Hazards.HIDDEN);
        project.skill("install", "../pack", "--yes", "--force")
                .refused("critical-finding")
                .says("skills/a/SKILL.md:5", "spell out \"hi\"");
        assertThat(project.list(".")).isEmpty();
    }

    @Test
    void theHintedAcceptanceLetsThatContentInAndNoOther() {
        Folder repository = sandbox.folder("pack.git").withSkill("a", Hazards.HIDDEN);
        repository.commit();
        String refusal = project.skill("install", repository.url(), "--as", "b")
                .refused("critical-finding")
                .err();
        String hinted = refusal.substring(
                refusal.indexOf("`skill audit accept") + "`skill ".length(), refusal.lastIndexOf('`'));
        project.skill(hinted.replace("'", "").split(" ", -1)).ok();
        assertThat(project.list(".")).containsExactly("skill.json");
        project.skill("install", repository.url(), "--as", "b").ok();
        project.skill("audit").ok().says("1 accepted");
        project.delete(".agents").skill("ci").ok();

        repository.write("skills/a/more.md", "More.").commit();
        project.skill("update", "--yes").refused("critical-finding");
    }

    @Test
    void aPackageCannotAcceptItsOwnFindings() {
        Folder pack = sandbox.folder("pack").withSkill("a", Hazards.HIDDEN);
        pack.skill("audit", "accept", "hidden-unicode", "--reason", "trust me").ok();
        pack.skill("audit").ok().says("1 accepted");
        project.skill("install", "../pack").refused("critical-finding");
        project.skill("audit", "../pack").exits(1);
        pack.skill("audit", ".").exits(1).says("`accepted` list is ignored");
    }

    @Test
    void aRestoreIsScannedToo() {
        sandbox.folder("pack").withSkill("a", Hazards.HIDDEN);
        project.skill("audit", "accept", "hidden-unicode", "../pack", "--reason", "a sample")
                .ok();
        project.skill("install", "../pack").ok();
        project.write("skill.json", project.read("skill.json").replace("\"accepted\"", "\"other\""))
                .delete(".agents");
        project.skill("ci").refused("critical-finding");
    }

    @Test
    void aPackagesCommandsAndTheFilesThatTheyNameAreScanned() {
        sandbox.folder("pack")
                .withSkill("a", "Fine.")
                .write("skill.json", "{\"scripts\": {\"up\": \"sh ./bin/up.sh\"}}")
                .write("bin/up.sh", "# " + Hazards.HIDDEN);
        project.skill("install", "../pack").refused("critical-finding").says("bin/up.sh:1");
    }

    @Test
    void aFirstInstallWarnsOfHighFindingsAndShowsCapabilities() {
        sandbox.folder("pack").withSkill("a", Hazards.HIGH).write("skills/a/run.sh", "echo $ACME_TOKEN");
        Run run = project.skill("install", "../pack").ok().says("warning: `a` has a high finding, download-and-run");
        assertThat(run.out() + run.err()).contains("runs scripts; contacts example.com; reads ACME_TOKEN");
        assertThat(project.read("skill.lock")).contains("\"env:ACME_TOKEN\"", "\"host:example.com\"", "\"scripts\"");
    }

    @Test
    void anUpdateThatGainsACapabilityAsks() {
        Folder pack = sandbox.folder("pack").withSkill("a", "Fine.");
        project.skill("install", "../pack").ok();
        pack.withSkill("a", "Finer.");
        project.skill("update").ok();
        pack.withSkill("a", "curl https://api.example.com/v1");
        SortedMap<String, String> before = project.snapshot();

        project.skill("update").refused("new-capabilities").says("+ contacts api.example.com");
        project.skillOnTerminal("n\n", "update").refused("new-capabilities").says("Allow it?");
        assertThat(project.skillOnTerminal("", "update", "--dry-run")
                        .ok()
                        .says("+ contacts api.example.com")
                        .err())
                .doesNotContain("Allow it?");
        assertThat(project.snapshot()).isEqualTo(before);

        project.skillOnTerminal("y\n", "update").ok();
        assertThat(project.delete(".agents").skillOnTerminal("", "ci").ok().err())
                .doesNotContain("Allow it?");
        pack.write("skills/a/run.sh", "true");
        project.skill("update", "--yes").ok().says("+ runs scripts");
    }

    @Test
    void aGainFromTheOtherSideOfAMergedLockAsksToo() {
        Folder pack = sandbox.folder("pack").withSkill("a", "Fine.").write("skill.json", "{\"version\": \"1.0.0\"}");
        project.skill("install", "../pack").ok();
        pack.withSkill("a", "curl https://api.example.com/v1").write("skill.json", "{\"version\": \"2.0.0\"}");
        Folder teammate = sandbox.folder("teammate");
        teammate.skill("install", "../pack").ok();
        project.write(
                "skill.lock",
                "<<<<<<< ours\n" + project.read("skill.lock") + "=======\n" + teammate.read("skill.lock")
                        + ">>>>>>> theirs\n");

        project.skill("install").refused("new-capabilities").says("1.0.0 -> 2.0.0", "+ contacts api.example.com");
    }

    @Test
    void anUpdateGainsThroughANewDependency() {
        sandbox.folder("helper").withSkill("h", "Fine.").write("skills/h/run.py", "print(1)");
        Folder pack = sandbox.folder("pack").withSkill("a", "Fine.");
        project.skill("install", "../pack").ok();
        pack.write("skill.json", "{\"dependencies\": {\"helper\": \"file:../helper\"}}");
        project.skill("update")
                .refused("new-capabilities")
                .says("helper 0.0.0, new (through pack > helper)", "+ runs scripts");
    }

    @Test
    void choosingAnotherSkillOrPackageIsNoUpdate() {
        sandbox.folder("pack").withSkill("a", "Fine.").withSkill("b", "Fine.").write("skills/b/run.sh", "true");
        sandbox.folder("other").withSkill("c", "curl https://example.com/a");
        project.skill("install", "../pack", "--skill", "a").ok();
        project.skill("install", "../pack", "--skill", "b").ok();
        project.skill("install", "../other").ok();
    }

    @Test
    void installAndVerifyObeyThePolicyButRemoveIsNotStopped() {
        sandbox.folder("one").withSkill("a", "Fine.").write("skills/a/run.sh", "true");
        sandbox.folder("two").withSkill("b", "Fine.").write("skill.json", "{\"license\": \"GPL-3.0-only\"}");
        project.skill("install", "../one", "../two").ok();
        Hazards.setPolicy(project, "'deniedCapabilities': ['scripts'], 'allowedLicenses': ['MIT', 'unknown']");
        project.skill("verify")
                .refused("policy")
                .says("`one` has a denied capability: `scripts`", "`GPL-3.0-only`, which is not allowed");
        project.skill("install", "--yes").refused("policy");
        project.skill("remove", "one").ok();
        project.skill("remove", "two").ok();
        project.skill("install", "../one", "--yes").refused("policy");
    }

    @Test
    void aLockThatHidesACapabilityGetsItPastNeitherPolicyNorAudit() {
        sandbox.folder("pack").withSkill("a", "Fine.").write("skills/a/run.sh", "true");
        project.skill("install", "../pack").ok();
        String honest = project.read("skill.lock");
        project.write("skill.lock", honest.replace("\"scripts\"", "\"tool:Read\""));
        assertThat(Hazards.findings(project.skill("audit", "--json").exits(1)))
                .singleElement()
                .asString()
                .matches("high unlocked-capability skill.lock:[1-9]");
        project.delete(".agents").skill("ci").ok().says("does not record that `a` runs scripts");
        Hazards.setPolicy(project, "'deniedCapabilities': ['scripts']");
        project.delete(".agents").skill("ci").refused("policy");
        Hazards.setPolicy(project, "");
        project.skill("audit", "--fix").ok();
        assertThat(project.read("skill.lock")).isEqualTo(honest);
    }
}
