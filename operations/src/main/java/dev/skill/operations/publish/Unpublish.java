package dev.skill.operations.publish;

import static dev.skill.core.text.Message.command;

import dev.skill.client.npm.LoginPrompt;
import dev.skill.client.npm.NpmClient;
import dev.skill.client.npm.NpmPublisher;
import dev.skill.client.npm.Packument;
import dev.skill.core.SkillException;
import dev.skill.core.spec.PackageName;
import dev.skill.core.text.Words;
import dev.skill.core.version.Version;
import dev.skill.operations.Questions;
import dev.skill.operations.ResultJson;
import java.util.List;
import java.util.Optional;

/** Removes a version, or a whole package, from its registry. */
public record Unpublish(NpmClient client, LoginPrompt person, Questions questions) {
    public record Result(PackageName name, List<Version> versions, boolean dryRun) {
        public String summary() {
            return name + " " + Words.listed(versions, 10);
        }

        public ResultJson toJson() {
            return new ResultJson().add("name", name).add("dryRun", dryRun).add("versions", versions);
        }
    }

    public Result run(PackageArgument target, boolean force, boolean dryRun) {
        Optional<Version> one = target.isBare() ? Optional.empty() : Optional.of(target.exactVersion());
        Packument packument = client.packument(target.name());
        List<Version> going = one.map(
                        version -> List.of(packument.require(version).version()))
                .orElse(List.copyOf(packument.versions().keySet()));
        boolean whole = going.size() == packument.versions().size();
        Result result = new Result(target.name(), going, dryRun);
        if (!dryRun) {
            boolean asks = !force && (whole || questions.isInteractive());
            if (asks && !questions.confirm("Remove " + result.summary() + " for good?")) {
                throw questions.isInteractive()
                        ? SkillException.refused("not-confirmed", "nothing was removed")
                        : SkillException.refused("not-confirmed", "this would remove all of `" + target.name() + "`")
                                .hint("add `--force` if you mean it, or warn its users with ", command("deprecate"));
            }
            NpmPublisher publisher = client.publisher(target.name(), person);
            if (whole) {
                publisher.unpublishAll();
            } else {
                publisher.unpublish(going.get(0));
            }
        }
        return result;
    }
}
