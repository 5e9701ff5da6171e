package dev.skill.core.spec;

/** A first-party package, shipped inside the tool. */
public record BuiltinOrigin(PackageName name) implements Origin {
    @Override
    public PackageName defaultName() {
        return name;
    }

    @Override
    public boolean isFirstParty() {
        return true;
    }

    @Override
    public boolean isDownloaded() {
        return false;
    }

    @Override
    public String toString() {
        return name.text();
    }
}
