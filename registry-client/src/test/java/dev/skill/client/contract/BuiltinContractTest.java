package dev.skill.client.contract;

import dev.skill.client.SourceSettings;
import dev.skill.client.builtin.BuiltinSource;
import dev.skill.core.spec.Spec;
import dev.skill.firstparty.FirstParty;
import dev.skill.resolver.Source;

final class BuiltinContractTest extends SourceContract {
    @Override
    protected Source create(SourceSettings settings) {
        return new BuiltinSource(settings.limits());
    }

    @Override
    protected Spec existing() {
        return Spec.parse(FirstParty.latest().get(0).name() + "@*");
    }

    @Override
    protected Spec missing() {
        return Spec.parse("@builtin/missing");
    }
}
