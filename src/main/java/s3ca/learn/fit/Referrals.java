package s3ca.learn.fit;

import java.io.Serializable;
import java.util.Arrays;

/** The referrals under each offer and in each campaign, beside those that the present factors expect. */
record Referrals(Referrals.Tally byOffer, Referrals.Tally byCampaign) implements Serializable {
    /** In place of a campaign, for an invitation. */
    static final int NO_CAMPAIGN = -1;

    record Tally(double[] actual, double[] expected) implements Serializable {
        Tally(int size) {
            this(new double[size], new double[size]);
        }

        void add(Tally other) {
            Arrays.setAll(actual, at -> actual[at] + other.actual[at]);
            Arrays.setAll(expected, at -> expected[at] + other.expected[at]);
        }
    }

    Referrals(int offers, int campaigns) {
        this(new Tally(offers), new Tally(campaigns));
    }

    void add(int offer, int campaign, int actual, double expected) {
        byOffer.actual[offer] += actual;
        byOffer.expected[offer] += expected;
        if (campaign != NO_CAMPAIGN) {
            byCampaign.actual[campaign] += actual;
            byCampaign.expected[campaign] += expected;
        }
    }

    void add(Referrals other) {
        byOffer.add(other.byOffer);
        byCampaign.add(other.byCampaign);
    }
}
