package dev.skill.operations.hooklist;

import static dev.skill.core.text.Message.command;

import dev.skill.agents.Adapter;
import dev.skill.agents.components.PluginHook;
import dev.skill.checks.approval.Approvals;
import dev.skill.checks.hooks.MutedHooks;
import dev.skill.checks.hooks.PluginHooks;
import dev.skill.core.Environment;
import dev.skill.core.SkillException;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The hooks of one plugin, as the lock has them. They can only be turned off and on, which is personal. */
record PackageHooks(Project owner, Environment environment, LockedPackage locked) implements HookStore {
    @Override
    public Path path() {
        return owner.folderOf(locked.name());
    }

    @Override
    public Optional<Adapter> agent() {
        return Optional.empty();
    }

    @Override
    public List<String> kinds() {
        return List.of();
    }

    @Override
    public List<StoredHook> list() {
        List<PluginHook> hooks = PluginHooks.declaredBy(locked);
        boolean mayRun = refusal().isEmpty();
        return IntStream.range(0, hooks.size())
                .mapToObj(i -> {
                    PluginHook hook = hooks.get(i);
                    return new StoredHook(
                            new HookDefinition(
                                    hook.event().toString(), hook.matcher(), "command", hook.command(), hook.seconds()),
                            path(),
                            List.of(String.valueOf(i)),
                            mayRun && !new MutedHooks(owner, environment).has(locked.name(), hook),
                            false);
                })
                .toList();
    }

    /** Why none of them runs. */
    Optional<SkillException> refusal() {
        return new Approvals(owner, environment, owner.manifestOrEmpty()).refusal(locked);
    }

    @Override
    public void turnOff(StoredHook stored) {
        mute(stored, true);
    }

    /** It never approves. */
    @Override
    public void turnOn(StoredHook stored) {
        refusal().ifPresent(why -> {
            throw why;
        });
        mute(stored, false);
    }

    private void mute(StoredHook stored, boolean muted) {
        new MutedHooks(owner, environment)
                .set(
                        locked.name(),
                        PluginHooks.declaredBy(locked)
                                .get(Integer.parseInt(stored.at().get(0))),
                        muted);
    }

    @Override
    public void create(HookDefinition hook) {
        throw notYours();
    }

    @Override
    public void edit(StoredHook stored, HookDefinition hook) {
        throw notYours();
    }

    @Override
    public void delete(StoredHook stored) {
        throw notYours();
    }

    private SkillException notYours() {
        return SkillException.refused("not-yours", "this hook is part of `" + locked.name() + "`")
                .hint("turn it off, or run ", command("remove " + locked.name()));
    }
}
