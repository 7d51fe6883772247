package s3ca.search;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import s3ca.simulation.QueryAnswer;

/** Keeps the results of long phases, so that a resumed search need not repeat them. */
@FunctionalInterface
public interface PhaseJournal {
    PhaseJournal NONE = (key, work, complete) -> work.get();

    /** Does some work, unless its result was stored under this key; one that turns out to be complete may be stored. */
    QueryAnswer recall(long key, Supplier<QueryAnswer> work, BooleanSupplier complete);

    /** The same for one of many short steps, whose results may be stored some at a time. */
    default QueryAnswer recallStep(long key, Supplier<QueryAnswer> work) {
        return recall(key, work, () -> true);
    }
}
