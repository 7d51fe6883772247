package s3ca.paper.gradient;

import s3ca.model.storage.Subgraph;
import s3ca.simulation.Outcome;
import s3ca.simulation.Replica;

/**
 * Activation chances and their gradient by belief propagation (the cavity method): {@link ForwardMessages} pass along the edges, and
 * their {@link BackwardMessages} back.
 *
 * <p>It is exact on a tree whose edges run one way or both. Around longer cycles it counts too much, and it takes the
 * faintest chance of setting off a dense group for a certainty. A sweep is linear in the edges, and starts from the
 * messages as they stand. Memory is 16 bytes an edge, beside the {@link MessageSlots}.
 */
public final class BeliefPropagation implements Gradient {
    private static final double SETTLED = 1e-4;
    private static final double ROUGHLY_SETTLED = 2e-3;
    private static final int SWEEPS_PER_STEP = 3;
    /** Above this many edges a step makes do with one sweep less. */
    private static final int MANY_EDGES = 4_000_000;
    /** Edges that the sweeps after a large change may pass over. */
    private static final double SETTLING_WORK = 2e8;

    private static final int LEAST_SWEEPS = 12;
    private static final int MOST_SWEEPS = 30;

    private final Subgraph graph;
    private final int settlingSweeps;
    private final ForwardMessages messages;
    private final BackwardMessages worths;
    private boolean started;

    /**
     * Starts with nothing deployed.
     *
     * @param discount from {@link Calibration}, or empty for none
     */
    public BeliefPropagation(Replica replica, float[] discount) {
        graph = replica.graph();
        settlingSweeps = (int) Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, SETTLING_WORK / graph.friends().length));
        MessageSlots slots = replica.derived(MessageSlots.class, MessageSlots::of);
        messages = new ForwardMessages(replica, slots, discount);
        worths = new BackwardMessages(replica, slots, messages);
    }

    @Override
    public MarginalGains at(FractionalDeployment deployment, double[] referralCost) {
        int sweeps = started ? SWEEPS_PER_STEP - (graph.friends().length > MANY_EDGES ? 1 : 0) : settlingSweeps;
        started = true;
        messages.deploy(deployment);
        messages.passOn(sweeps, ROUGHLY_SETTLED);
        double moved = 1;
        for (int sweep = 1; sweep < sweeps && moved > ROUGHLY_SETTLED; sweep++) {
            moved = worths.passBack(referralCost, false);
        }
        worths.passBack(referralCost, true);
        return worths.gains();
    }

    /** Expected benefit and redeemed cost, once the messages have settled. */
    public Outcome outcome(FractionalDeployment deployment) {
        messages.deploy(deployment);
        messages.passOn(settlingSweeps, SETTLED);
        double benefit = 0;
        double redeemed = 0;
        for (int user = 0; user < graph.size(); user++) {
            double share = deployment.seedShare()[user];
            double referred = (1 - share) * (1 - messages.missed[user]);
            benefit += (share + referred) * graph.prices().benefit()[user];
            redeemed += referred * graph.prices().couponCost()[user];
        }
        return new Outcome(benefit, redeemed);
    }
}
