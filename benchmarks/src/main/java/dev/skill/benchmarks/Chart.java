package dev.skill.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/** Draws each comparison as bars, to a scale of its own. */
final class Chart {
    private static final int WIDTH = 760;
    private static final int LONGEST_BAR = 480;
    private static final int LINE = 18;

    private Chart() {}

    static String svg(List<Comparison> comparisons) {
        StringBuilder body = new StringBuilder();
        int y = 4;
        for (Comparison comparison : comparisons) {
            y += LINE + 4;
            body.append("<text x=\"12\" y=\"" + y + "\" font-weight=\"bold\">"
                    + comparison.workload().name().replace("`", "") + "</text>\n");
            List<Comparison.Result> results = Stream.concat(Stream.of(comparison.ours()), comparison.others().stream())
                    .toList();
            double longest = results.stream()
                    .mapToDouble(Comparison.Result::seconds)
                    .max()
                    .orElseThrow();
            for (Comparison.Result result : results) {
                y += LINE;
                long length = Math.round(LONGEST_BAR * result.seconds() / longest);
                body.append("<rect x=\"12\" y=\"" + (y - 12) + "\" width=\"" + length + "\" height=\"14\" fill=\""
                                + (result.equals(comparison.ours()) ? "#1a7f64" : "#a0a6ad") + "\"/>")
                        .append("<text x=\"" + (length + 18) + "\" y=\"" + y + "\">"
                                + result.label().replace("`", "") + ": " + result.time() + "</text>\n");
            }
            y += 4;
        }
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + (y + 12)
                + "\" font-family=\"sans-serif\" font-size=\"13\">\n"
                + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + body + "</svg>\n";
    }
}
