package s3ca.simulation.cascade;

import s3ca.simulation.Worlds;

/** Decides which edges are live, one world and one user at a time. */
public interface Coins {
    void enter(Worlds worlds, int number);

    /** Finds up to {@code most} live edges in list order, and returns how many. */
    int toss(int user, int most);

    /** One of the edges that the last toss found. */
    int live(int position);
}
