package dev.skill.server.ui;

import dev.skill.agents.Agent;
import dev.skill.agents.Agents;
import dev.skill.audit.Severity;
import dev.skill.core.SkillException;
import dev.skill.core.json.JsonValue;
import dev.skill.installer.Disk;
import dev.skill.lockfile.Project;
import dev.skill.operations.ResultJson;
import dev.skill.operations.hooklist.AllHooks;
import dev.skill.operations.hooklist.HookDefinition;
import dev.skill.operations.install.Install;
import dev.skill.operations.install.InstallOptions;
import dev.skill.operations.overview.PackageOverview;
import dev.skill.operations.overview.UpdatePreview;
import dev.skill.operations.personal.Disable;
import dev.skill.operations.review.MeasureContext;
import dev.skill.operations.tasks.TaskMetrics;
import dev.skill.server.RequestScope;
import dev.skill.server.ServerSetup;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Turns each request of the page into one operation. Only {@code update} and {@code switch} may use the network, to ask a package's own source. */
record PageApi(ServerSetup setup) {
    ResultJson read(String route, UnaryOperator<String> query) {
        return RequestScope.run(setup.withoutNetwork(), message -> {}, scope -> {
            Project project = scope.project();
            PackageOverview overview = new PackageOverview(project, scope.environment(), scope);
            return switch (route) {
                case "project" -> overview.heading();
                case "packages" -> overview.packages();
                case "health" -> overview.health(scope.sources(), setup::toJson);
                case "document" ->
                    document(overview.document(query.apply("package"), query.apply("kind"), query.apply("name")));
                case "context" ->
                    new MeasureContext(
                                    project,
                                    scope.environment(),
                                    scope.sources().settings().limits())
                            .run(List.of(), OptionalInt.empty(), OptionalInt.empty())
                            .toJson(Severity.HIGH)
                            .setAll(new ResultJson()
                                    .add(
                                            "names",
                                            Agents.all().stream()
                                                    .collect(Collectors.toMap(Agent::id, Agent::displayName))));
                case "hooks" -> new AllHooks(project, scope.environment(), scope).list();
                case "tasks" ->
                    TaskMetrics.read(project)
                            .within(query.apply("period"), Optional.empty(), Optional.empty())
                            .toJsonWithHistory(ZoneId.systemDefault());
                default -> throw unknown(route);
            };
        });
    }

    ResultJson act(String route, JsonValue body) {
        if (route.equals("update")) {
            return RequestScope.run(
                    setup,
                    message -> {},
                    scope -> new UpdatePreview(scope.project(), scope.sources())
                            .of(body.get("name").string(), setup.spelling()));
        }
        if (route.equals("switch")) {
            return RequestScope.run(setup, message -> {}, scope -> turn(scope, body));
        }
        return RequestScope.run(setup.withoutNetwork(), message -> {}, scope -> {
            AllHooks hooks = new AllHooks(scope.project(), scope.environment(), scope);
            switch (route) {
                case "hooks/switch" ->
                    hooks.setEnabled(
                            body.get("id").string(),
                            body.get("enabled").required().bool(true));
                case "hooks/create" -> hooks.create(body.get("place").string(), HookDefinition.read(body));
                case "hooks/edit" -> hooks.edit(body.get("id").string(), HookDefinition.read(body));
                case "hooks/delete" -> hooks.delete(body.get("id").string());
                default -> throw unknown(route);
            }
            return new ResultJson();
        });
    }

    /** Enabling may have to fetch what the cache no longer has. */
    private static ResultJson turn(RequestScope scope, JsonValue body) {
        PageAnswers answers = new PageAnswers(body.get("agreed").bool(false));
        Disable operation = new Disable(
                scope.project(),
                scope.environment(),
                new Install(scope.project(), scope.sources(), answers, Disk.real()),
                answers,
                scope);
        List<String> names = List.of(body.get("name").string());
        InstallOptions options = InstallOptions.of(false, false);
        Disable.Result result = body.get("enabled").required().bool(true)
                ? operation.enable(names, options)
                : operation.disable(names, options);
        return result.toJson().addIfPresent("question", answers.open());
    }

    private static ResultJson document(PackageOverview.ComponentText text) {
        return new ResultJson()
                .add("file", text.file())
                .add("description", text.description())
                .add("body", MarkdownTree.of(text.markdown()));
    }

    private static SkillException unknown(String route) {
        return SkillException.usage("there is no request `" + route + "`");
    }
}
