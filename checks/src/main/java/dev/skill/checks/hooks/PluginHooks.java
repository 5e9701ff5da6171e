package dev.skill.checks.hooks;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.skill.agents.Adapter;
import dev.skill.agents.Payload;
import dev.skill.agents.components.Dialect;
import dev.skill.agents.components.PluginEvent;
import dev.skill.agents.components.PluginHook;
import dev.skill.agents.events.EventCall;
import dev.skill.agents.events.EventEntries;
import dev.skill.agents.events.EventReply;
import dev.skill.agents.events.HookAnswer;
import dev.skill.checks.approval.ApprovalStatus;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.approval.CheckoutTrust;
import dev.skill.core.Environment;
import dev.skill.core.Parallel;
import dev.skill.core.SkillException;
import dev.skill.core.files.Folders;
import dev.skill.core.json.Json;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.PersonalChoices;
import dev.skill.lockfile.Project;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * One call from an agent for the hooks of plugins. They are read from the lock, and run side by side, only while their
 * package is approved and the checkout trusted. Whatever goes wrong is logged, and never reaches the agent as an answer.
 */
public final class PluginHooks {
    private static final int MOST_PAYLOAD_BYTES = 64 << 20;

    private final Adapter named;
    private final Adapter agent;
    private final EventCall call;
    private final Environment environment;
    private final Project here;
    private final Project project;

    private record Run(LockedPackage owner, PluginHook hook, ObjectNode payload) {}

    private record Ran(HookAnswer answer, HookResult result) {}

    private PluginHooks(Adapter named, PluginEvent event, boolean global, byte[] input, Environment environment)
            throws IOException {
        Payload payload = Payload.read(new ByteArrayInputStream(input));
        Path folder = Folders.real(payload.folder(environment));
        this.named = named;
        this.agent = named.caller(payload, environment);
        this.environment = environment;
        this.here = Project.around(agent.startFolder(environment).orElse(folder));
        this.project = global ? Project.global(environment) : here;
        ObjectNode fields = input.length > 0 && Json.parse(input, "payload").node() instanceof ObjectNode object
                ? object
                : Json.object();
        this.call = new EventCall(Dialect.of(agent.id()).orElseThrow(), event, fields, folder);
    }

    /**
     * @param named the agent in whose settings the entry stands
     * @param global whether those are its personal settings, whose entries run the global plugins
     * @param withheld takes our credentials out of an environment
     */
    public static HookResult run(
            Adapter named,
            PluginEvent event,
            boolean global,
            InputStream in,
            Environment environment,
            UnaryOperator<Environment> withheld) {
        try {
            return new PluginHooks(named, event, global, in.readNBytes(MOST_PAYLOAD_BYTES), environment).run(withheld);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            HookResult result = HookResult.failed(
                    requireNonNullElse(e.getMessage(), e.getClass().getName()));
            log(environment, named, "plugins:" + event, result, System.nanoTime(), environment.workingFolder());
            return result;
        }
    }

    /** The package's hooks, as its lock entry has them. */
    public static List<PluginHook> declaredBy(LockedPackage locked) {
        return PluginHook.fromJson(locked.declared("hooks"));
    }

    private HookResult run(UnaryOperator<Environment> withheld) {
        if (agent != named && calls(agent, project)) {
            return HookResult.guarded("its own entry runs them");
        }
        List<Run> runs = new ArrayList<>();
        for (LockedPackage locked : project.lockOrEmpty().packages().values()) {
            List<Run> matching = matching(locked);
            if (!matching.isEmpty()
                    && !PersonalChoices.read(project, environment).disables(locked.name())
                    && mayRun(locked)) {
                Approvals.clearLitter(locked, project);
                runs.addAll(matching);
            }
        }
        if (runs.isEmpty()) {
            return HookResult.PASSED;
        }
        HookProcess process = new HookProcess(
                project, here.root(), withheld.apply(environment).in(call.folder()));
        List<Ran> ran = Parallel.map(runs, run -> run(process, run));
        HookAnswer answer = ran.stream().map(Ran::answer).reduce(HookAnswer.none(), HookAnswer::and);
        String text = new EventReply(call, answer).text();
        return ran.stream()
                .map(Ran::result)
                .filter(result -> text.isEmpty() && result.kind() == HookResult.Kind.FAILED)
                .findFirst()
                .orElse(new HookResult(HookResult.Kind.PASSED, text, ""));
    }

    /** A command that several of its matchers lead to runs once. */
    private List<Run> matching(LockedPackage locked) {
        List<String> servers =
                List.copyOf(locked.declared("mcpServers").fields().keySet());
        Set<List<Object>> seen = new HashSet<>();
        List<Run> runs = new ArrayList<>();
        for (PluginHook hook : declaredBy(locked)) {
            if (hook.event() == call.event() && !new MutedHooks(project, environment).has(locked.name(), hook)) {
                call.payloadsFor(hook, servers).stream()
                        .filter(payload -> seen.add(List.of(hook.root(), hook.command(), payload)))
                        .forEach(payload -> runs.add(new Run(locked, hook, payload)));
            }
        }
        return runs;
    }

    private boolean mayRun(LockedPackage locked) {
        long started = System.nanoTime();
        Optional<String> obstacle = obstacle(project, locked)
                .or(() -> Optional.of("the project runs its own copy").filter(reason -> runsInProjectToo(locked)));
        obstacle.ifPresent(reason -> log(locked, HookResult.guarded(reason), started));
        return obstacle.isEmpty();
    }

    /** A first party's origin exempts nothing here: it has no hooks, and anyone can write it into a lock. */
    private Optional<String> obstacle(Project in, LockedPackage locked) {
        if (!new CheckoutTrust(in, environment).isGiven()) {
            return Optional.of("you have not run `install`, `ci` or `approve` in this checkout");
        }
        ApprovalStatus status = new Approvals(in, environment, in.manifestOrEmpty()).status(locked);
        return Approvals.refusal(locked, status == ApprovalStatus.EXEMPT ? ApprovalStatus.WAITING : status)
                .map(SkillException::getMessage);
    }

    private boolean runsInProjectToo(LockedPackage locked) {
        return project.global()
                && Files.exists(here.lockFile())
                && (calls(agent, here) || calls(named, here))
                && SkillException.quietly(here::lock)
                        .flatMap(lock -> lock.get(locked.name()))
                        .filter(own ->
                                !matching(own).isEmpty() && obstacle(here, own).isEmpty())
                        .isPresent();
    }

    private boolean calls(Adapter caller, Project in) {
        return new EventEntries(caller, in.scope(environment)).present().contains(call.event());
    }

    private Ran run(HookProcess process, Run run) {
        long started = System.nanoTime();
        Ran ran;
        try {
            HookAnswer answer = process.run(run.owner(), run.hook(), run.payload());
            List<String> lost = new EventReply(call, answer).lost();
            ran = new Ran(
                    answer,
                    lost.isEmpty()
                            ? new HookResult(
                                    answer.objects() ? HookResult.Kind.PROBLEMS : HookResult.Kind.PASSED, "", "")
                            : HookResult.failed(agent.displayName() + " cannot take " + String.join(" or ", lost)
                                    + " at " + call.event()));
        } catch (SkillException e) {
            ran = new Ran(HookAnswer.none(), HookResult.failed(e.getMessage()));
        }
        log(run.owner(), ran.result(), started);
        return ran;
    }

    private void log(LockedPackage owner, HookResult result, long started) {
        log(environment, agent, owner.name() + ":" + call.event(), result, started, call.folder());
    }

    private static void log(
            Environment environment, Adapter agent, String event, HookResult result, long started, Path folder) {
        try {
            new HookLog(HookFolder.of(environment))
                    .add(agent, event, result, (System.nanoTime() - started) / 1_000_000, folder);
        } catch (IOException expected) {
            // A hook's answer may be a guard's, and must not be lost for want of a log.
        }
    }
}
