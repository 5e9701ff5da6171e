package dev.skill.cli.project;

import dev.skill.cli.Session;
import dev.skill.client.maven.NamedRepository;
import dev.skill.core.spec.MavenOrigin;
import dev.skill.installer.Goal;
import dev.skill.lockfile.Lock;
import dev.skill.lockfile.LockedPackage;
import dev.skill.lockfile.Manifest;
import dev.skill.operations.goal.Add;
import java.nio.file.Path;

/** Adds packages, and saves the repository that {@code --maven-repo} named for them: teammates will need it too. */
record AddFromMaven(Add add, NamedRepository repository, Path base) implements Goal {

    /** {@code add} itself, unless it takes a jar from such a repository. */
    static Goal ifNeeded(Add add, Session session) {
        return session.sources()
                .mavenRepository()
                .filter(any -> add.additions().stream()
                        .anyMatch(addition -> addition.spec().origin() instanceof MavenOrigin))
                .<Goal>map(repository ->
                        new AddFromMaven(add, repository, session.project().base()))
                .orElse(add);
    }

    @Override
    public Target aim(Manifest manifest, Lock lock) {
        Target target = add.aim(manifest, lock);
        return new Target(repository.savedIn(target.manifest(), base), target.moving());
    }

    @Override
    public boolean concerns(LockedPackage locked) {
        return add.concerns(locked);
    }

    @Override
    public boolean startsProject() {
        return true;
    }
}
