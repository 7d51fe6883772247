package s3ca.simulation.chances;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import s3ca.model.Participation;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;

/** What a model leaves open about who accepts and who joins unasked. A part is null if no user's chance comes from the model. */
public record ParticipationUncertainty(
        ParticipationUncertainty.@Nullable Part acceptance, ParticipationUncertainty.@Nullable Part organic)
        implements Serializable {
    public static final ParticipationUncertainty NONE = new ParticipationUncertainty(null, null);

    /**
     * One of the two chances.
     *
     * @param users the keys of those whose chance is the model's
     * @param levelError the deviation of the log of one more factor, which all users share
     */
    public record Part(ChanceUncertainty.Side hazards, BitSet users, double levelError) implements Serializable {
        private void redraw(double[] chances, long key, int draw) {
            RandomStream random = new RandomStream(key, -1);
            double level = ChanceUncertainty.level(levelError, random);
            for (int user = users.nextSetBit(0);
                    user >= 0 && user < hazards.shapes().length;
                    user = users.nextSetBit(user + 1)) {
                if (chances[user] > 0 && chances[user] < 1) {
                    double hazard = ChanceUncertainty.meanHazard(
                            chances[user], hazards.shapes()[user], Double.POSITIVE_INFINITY);
                    chances[user] = -Math.expm1(-hazard * level * hazards.multiplier(user, draw, random));
                }
            }
        }
    }

    /** The same for one deployment, in which only its seeds are asked to accept. */
    public ParticipationUncertainty among(BitSet seeds) {
        if (acceptance == null) {
            return this;
        }
        BitSet asked = (BitSet) seeds.clone();
        asked.and(acceptance.users);
        return new ParticipationUncertainty(new Part(acceptance.hazards, asked, acceptance.levelError), organic);
    }

    /** The graph under one draw. It is the whole one, as every programme's is, so its numbers are keys. */
    public Subgraph drawn(Subgraph graph, long key, int draw) {
        if (acceptance == null && organic == null) {
            return graph;
        }
        Participation drawn = graph.prices()
                .participation()
                .resized(graph.size(), graph.prices().terms());
        if (acceptance != null) {
            acceptance.redraw(drawn.acceptance(), Hashing.combine(key, -2), draw);
        }
        if (organic != null) {
            organic.redraw(drawn.organic(), Hashing.combine(key, -3), draw);
        }
        return graph.at(graph.prices().under(drawn));
    }
}
