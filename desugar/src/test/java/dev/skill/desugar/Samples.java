package dev.skill.desugar;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Each way in which javac writes a lambda or a record's methods, and what they give. */
public final class Samples implements Supplier<List<Object>> {
    private record Whole(
            String text, int small, long large, double real, boolean flag, char letter, List<String> list) {}

    private record Empty() {}

    private interface Greeter {
        default Supplier<String> greeting() {
            return this::secret;
        }

        private String secret() {
            return "hello";
        }
    }

    private final List<Object> results = new ArrayList<>();

    @Override
    public List<Object> get() {
        long wide = results.size() + 7L;
        double real = wide / 2.0;
        this.<Function<String, String>>use(text -> text + wide + real + results.size(), it -> it.apply("captured"));
        this.<Function<String, Integer>>use(String::length, it -> it.apply("boxed"));
        this.<ToLongFunction<Integer>>use(Samples::twice, it -> it.applyAsLong(4));
        this.<Function<Character, Object>>use(Samples::twice, it -> it.apply('a'));
        this.<IntToLongFunction>use(Samples::twice, it -> it.applyAsLong(5));
        this.<IntFunction<Object>>use(List::of, it -> it.apply(6));
        this.<IntFunction<String[]>>use(String[]::new, it -> it.apply(2).length);
        this.<Function<String, Object>>use(
                StringBuilder::new, it -> it.apply("made").toString());
        this.<Supplier<Object>>use(Empty::new, it -> it.get().toString());
        this.<BiFunction<List<Integer>, Integer, Integer>>use(List::get, it -> it.apply(List.of(8, 9), 1));
        this.<DoubleSupplier>use(List.of(3).iterator()::next, DoubleSupplier::getAsDouble);
        this.<Supplier<String>>use(new Greeter() {}.greeting(), Supplier::get);
        this.<Supplier<String>>use((Supplier<String> & Serializable) () -> "kept", Supplier::get);
        Consumer<Object> dropsItsResult = results::add;
        dropsItsResult.accept("dropped");
        LongConsumer dropsAWideResult = Samples::twice;
        dropsAWideResult.accept(1);
        List<Object> records = List.of(
                new Whole("a", 1, 2, Double.NaN, true, 'c', List.of("d")),
                new Whole("a", 1, 2, Double.NaN, true, 'c', List.of("d")),
                new Whole(null, 1, 1L << 40, 0.0, false, 'c', List.of()),
                new Whole(null, 1, 1L << 40, -0.0, false, 'c', List.of()),
                new Empty());
        for (Object one : records) {
            results.addAll(List.of(
                    one.hashCode(),
                    one.toString(),
                    records.stream().map(one::equals).toList()));
        }
        return results;
    }

    private <T> void use(T lambda, Function<T, Object> call) {
        results.add(call.apply(lambda));
    }

    private static long twice(long number) {
        return 2 * number;
    }
}
