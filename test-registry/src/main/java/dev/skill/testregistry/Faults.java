package dev.skill.testregistry;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;

/** The faults in force. */
final class Faults {
    private final Map<Fault, Long> applied = new LinkedHashMap<>();
    private CountDownLatch cleared = new CountDownLatch(1);

    synchronized void add(Fault fault) {
        applied.put(fault, 0L);
    }

    synchronized void clear() {
        applied.clear();
        cleared.countDown();
        cleared = new CountDownLatch(1);
    }

    /** An effect to apply, and the signal that ends it if it is a stall. */
    record Turn(Fault.Effect effect, CountDownLatch cleared) {}

    synchronized Optional<Turn> take(Call call) {
        for (Map.Entry<Fault, Long> fault : applied.entrySet()) {
            if (fault.getKey().appliesTo(call, fault.getValue())) {
                fault.setValue(fault.getValue() + 1);
                return Optional.of(new Turn(fault.getKey().effect(), cleared));
            }
        }
        return Optional.empty();
    }
}
