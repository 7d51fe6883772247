package s3ca.planner.optimiser;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.planner.exchange.Exchange;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.planner.turnover.Turnover;
import s3ca.simulation.GradientByRange;

/** What a search by belief propagation works with, wherever {@link Propagation} runs it. */
public interface PropagatedModel extends Exchange.Scorer {
    /** Looks at the edges and prices. */
    @FunctionalInterface
    interface Reader<R> extends Serializable {
        R read(Subgraph graph);
    }

    GradientByRange gradient();

    /** The score by belief propagation, which {@link #scores} need not be. */
    Score believed(Deployment deployment);

    <R> R read(Reader<R> reader);

    default Score score(Deployment deployment) {
        return scores(List.of(deployment)).get(0);
    }

    default Deployment pruned(Deployment deployment) {
        return read(graph -> graph.pruned(deployment));
    }

    default Deployment promised() {
        return read(graph -> graph.prices().promised());
    }

    default Turnover.@Nullable Limit limit(PreviousPlan.@Nullable Local previous) {
        return previous == null ? null : previous.limit(() -> read(previous::turnover));
    }
}
