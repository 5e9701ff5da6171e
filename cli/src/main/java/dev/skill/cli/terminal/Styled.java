package dev.skill.cli.terminal;

/** Text with a colour, where there is one to show. */
public record Styled(String code, String text) {
    public static Styled bold(Object text) {
        return new Styled("1", text.toString());
    }

    public static Styled dim(Object text) {
        return new Styled("2", text.toString());
    }

    public static Styled red(Object text) {
        return new Styled("1;31", text.toString());
    }

    public static Styled green(Object text) {
        return new Styled("32", text.toString());
    }

    public static Styled yellow(Object text) {
        return new Styled("1;33", text.toString());
    }

    public static Styled cyan(Object text) {
        return new Styled("36", text.toString());
    }
}
