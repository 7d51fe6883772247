package s3ca.analysis;

/**
 * How many users a campaign is expected to gain. Earlier customers are not among them.
 *
 * @param added in a programme, those who would not have come without it; otherwise all
 * @param organic the others
 */
public record Joins(double added, double organic) {
    public Joins plus(Joins other) {
        return new Joins(added + other.added, organic + other.organic);
    }
}
