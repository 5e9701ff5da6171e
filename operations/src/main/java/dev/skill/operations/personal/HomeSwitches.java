package dev.skill.operations.personal;

import dev.skill.agents.Agents;
import dev.skill.agents.SkillSwitch;
import dev.skill.core.json.Json;
import dev.skill.core.tree.Content;
import dev.skill.installer.Installer;
import dev.skill.installer.settings.SwitchEntries;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Our switches in the home folder's settings. A ledger beside the global skills tells which project wants each, so that
 * one goes with the last of them, and one that the user set is never cleared.
 */
record HomeSwitches(AgentSwitches owner) {
    private record Claim(String project, String agent, String skill, String subject) {
        boolean sharesEntryWith(Claim other) {
            return agent.equals(other.agent) && subject.equals(other.subject);
        }
    }

    /** Makes these the project's switches. */
    void change(List<AgentSwitches.Exposure> wanted) {
        Project home = Project.global(owner.environment());
        Path ledger = home.switchesFile();
        String project = owner.project().root().toString();
        if (wanted.isEmpty()
                && read(ledger).stream().noneMatch(claim -> claim.project().equals(project))) {
            return;
        }
        new Installer(home, owner.environment(), owner.disk(), owner.reporter()).locked(plan -> {
            plan.reads(ledger);
            List<Claim> before = read(ledger);
            List<Claim> after = new ArrayList<>(before);
            after.removeIf(claim -> claim.project().equals(project));
            SwitchEntries entries = plan.settings().switches();
            for (AgentSwitches.Exposure exposure : wanted) {
                SkillSwitch setting = exposure.setting().orElseThrow();
                Claim claim = new Claim(project, exposure.agent().id(), exposure.skill(), setting.subject());
                if (setting.isSet()
                        ? before.stream().anyMatch(claim::sharesEntryWith)
                        : AgentSwitches.trySetting(entries, setting, owner.reporter())) {
                    after.add(claim);
                }
            }
            before.stream()
                    .filter(claim -> after.stream().noneMatch(claim::sharesEntryWith))
                    .forEach(claim -> Agents.find(claim.agent())
                            .flatMap(agent -> owner.settingOf(agent, claim.skill()))
                            .ifPresent(entries::clear));
            if (!Set.copyOf(after).equals(Set.copyOf(before))) {
                plan.write(ledger, Content.of(text(after)));
            }
            return plan.apply();
        });
    }

    private static List<Claim> read(Path ledger) {
        return Json.readIfExists(ledger)
                .map(json -> json.get("switches")
                        .items(item -> new Claim(
                                item.get("project").string(),
                                item.get("agent").string(),
                                item.get("skill").string(),
                                item.get("subject").string())))
                .orElse(List.of());
    }

    private static String text(List<Claim> claims) {
        return Json.pretty(new ResultJson()
                .add(
                        "switches",
                        claims,
                        claim -> new ResultJson()
                                .add("project", claim.project())
                                .add("agent", claim.agent())
                                .add("skill", claim.skill())
                                .add("subject", claim.subject())));
    }
}
