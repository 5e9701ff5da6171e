package dev.skill.cli;

import java.util.List;
import java.util.function.Supplier;

/** A section of the help. Commands are listed by name and built only when they are used. */
public record CommandGroup(String title, List<Item> items) {
    /** The first name is the command's own, and the others are its aliases. */
    public record Item(List<String> names, Supplier<SkillCommand> factory) {}

    /** {@code names} are separated by spaces. */
    public static Item item(String names, Supplier<SkillCommand> factory) {
        return new Item(List.of(names.split(" ")), factory);
    }
}
