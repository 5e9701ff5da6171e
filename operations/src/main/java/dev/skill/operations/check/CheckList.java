package dev.skill.operations.check;

import dev.skill.checks.declared.Check;
import dev.skill.checks.declared.Tool;
import dev.skill.core.SkillException;
import dev.skill.operations.ResultJson;
import java.util.List;

/** The installed checks, and why those of some packages cannot be read. */
public record CheckList(List<Check> checks, List<SkillException> unreadable) {
    public ResultJson toJson() {
        return new ResultJson()
                .add(
                        "checks",
                        checks,
                        check -> new ResultJson()
                                .add("check", check.id())
                                .add("phase", check.phase())
                                .add("tools", tools(check))
                                .add("files", files(check)));
    }

    public static List<String> tools(Check check) {
        return check.alternatives().stream().map(Tool::name).distinct().toList();
    }

    public static List<String> files(Check check) {
        return check.alternatives().stream()
                .flatMap(tool -> tool.scope().files().patterns().stream())
                .distinct()
                .toList();
    }
}
