package s3ca.paper.scoring;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.HandOut;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.Coins;

/** What the definition of the cascade makes of a deployment under some rule, from playing every world of a small graph. */
public record Definition(Subgraph graph, HandOut rule) {
    /** The mean of an amount over all worlds, and its standard deviation. */
    public record Amount(double mean, double deviation) {}

    /** The benefit, and what is paid for coupons. */
    public record Outcomes(Amount benefit, Amount redeemed) {}

    public Outcomes of(Deployment deployment) {
        int worlds = 1 << graph.friends().length;
        OutcomeArray played = new OutcomeArray(new WorldCascade(graph, rule, new NumberedCoins())
                .comparison(List.of(deployment), new Worlds(0, worlds), 0, worlds)
                .rows());
        double[] chances =
                IntStream.range(0, worlds).mapToDouble(this::chanceOf).toArray();
        return new Outcomes(amount(played::benefit, chances), amount(played::cost, chances));
    }

    private static Amount amount(IntToDoubleFunction byWorld, double[] chances) {
        double mean = IntStream.range(0, chances.length)
                .mapToDouble(world -> chances[world] * byWorld.applyAsDouble(world))
                .sum();
        double variance = IntStream.range(0, chances.length)
                .mapToDouble(world -> chances[world] * Math.pow(byWorld.applyAsDouble(world) - mean, 2))
                .sum();
        return new Amount(mean, Math.sqrt(variance));
    }

    /** What each holder would hand out if active is what they would as the only seed, with nobody else holding coupons. */
    public double reserved(Deployment deployment) {
        return deployment.entries().stream()
                .filter(entry -> entry.coupons() > 0)
                .mapToDouble(entry -> of(Deployment.of(List.of(entry.withSeed(true))))
                        .redeemed()
                        .mean())
                .sum();
    }

    private double chanceOf(int world) {
        double chance = 1;
        for (int edge = 0; edge < graph.friends().length; edge++) {
            chance *= (world >> edge & 1) == 1 ? graph.probabilities()[edge] : 1 - graph.probabilities()[edge];
        }
        return chance;
    }

    /** The bits of a world's number are its coins. All live edges are found, so that the rule alone decides. */
    private final class NumberedCoins implements Coins {
        private final IntArrayList live = new IntArrayList();
        private int world;

        @Override
        public void enter(Worlds worlds, int number) {
            world = number;
        }

        @Override
        public int toss(int user, int most) {
            live.clear();
            for (int edge = graph.offsets()[user]; edge < graph.offsets()[user + 1]; edge++) {
                if ((world >> edge & 1) == 1) {
                    live.add(edge);
                }
            }
            return live.size();
        }

        @Override
        public int live(int position) {
            return live.getInt(position);
        }
    }
}
