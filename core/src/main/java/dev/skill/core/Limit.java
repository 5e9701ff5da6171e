package dev.skill.core;

/** A bound on what is read from a package. */
public enum Limit {
    DOWNLOAD_BYTES("downloadBytes", 200L << 20),
    PACKAGE_BYTES("packageBytes", 500L << 20),
    PACKAGE_ENTRIES("packageEntries", 50_000),
    SKILL_BYTES("skillBytes", 100L << 20),
    SKILL_FILES("skillFiles", 5_000),
    SKILL_MD_BYTES("skillMdBytes", 2L << 20),
    NESTING("nesting", 64);

    private final String name;
    private final long standard;

    Limit(String name, long standard) {
        this.name = name;
        this.standard = standard;
    }

    /** The key that adjusts it in the user's configuration. */
    public String key() {
        return "limits." + name;
    }

    public long standard() {
        return standard;
    }

    String format(long amount) {
        if (!name.endsWith("Bytes")) {
            return Long.toString(amount);
        }
        return amount % (1 << 20) == 0 ? (amount >> 20) + " MiB" : amount + " bytes";
    }
}
