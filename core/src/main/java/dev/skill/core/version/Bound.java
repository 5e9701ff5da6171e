package dev.skill.core.version;

/** One end of an interval of versions. */
record Bound(Version version, boolean lower, boolean inclusive) {
    boolean admits(Version other) {
        int order = other.against(version);
        return order == 0 ? inclusive : (order > 0) == lower;
    }
}
