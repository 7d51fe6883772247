package s3ca.paper.kernel;

import java.util.stream.LongStream;
import s3ca.model.random.Hashing;
import s3ca.search.PhaseJournal;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/** Gets a question answered in all blocks of a set of worlds, wherever they are run. */
@FunctionalInterface
public interface Sampler {
    QueryAnswer ask(SamplingGraph graph, Worlds worlds, WorldQuery query);

    /** This one, with its answers kept in a journal under a hash of their questions. */
    default Sampler keeping(PhaseJournal journal) {
        return (graph, worlds, query) -> journal.recallStep(
                LongStream.of(worlds.key(), worlds.count(), graph.fingerprint())
                        .reduce(query.fingerprint(), Hashing::combine),
                () -> ask(graph, worlds, query));
    }
}
