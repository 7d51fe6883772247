package s3ca.programme.scoring;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** The friends who are still to turn up, by time. It is a heap with four children to a node, in arrays of numbers. */
public final class ReferralQueue {
    private static final int CHILDREN = 4;

    /** For each node the bits of its time, which rise with it as it is never negative, and then the friend above the cause. */
    private long[] nodes = new long[64];

    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    /** Of the first. */
    public double time() {
        return Double.longBitsToDouble(nodes[0]);
    }

    public int friend() {
        return (int) (nodes[1] >>> Integer.SIZE);
    }

    public int cause() {
        return (int) nodes[1];
    }

    public void add(double time, int friend, int cause) {
        nodes = LongArrays.grow(nodes, 2 * size + 2);
        long key = Double.doubleToRawLongBits(time);
        int at = size++;
        for (int parent = (at - 1) / CHILDREN; at > 0 && nodes[2 * parent] > key; parent = (at - 1) / CHILDREN) {
            set(at, nodes[2 * parent], nodes[2 * parent + 1]);
            at = parent;
        }
        set(at, key, (long) friend << Integer.SIZE | Integer.toUnsignedLong(cause));
    }

    public void removeFirst() {
        size--;
        long key = nodes[2 * size];
        int at = 0;
        for (int first = 1; first < size; first = CHILDREN * at + 1) {
            int least = first;
            for (int child = first + 1; child < Math.min(size, first + CHILDREN); child++) {
                least = nodes[2 * child] < nodes[2 * least] ? child : least;
            }
            if (nodes[2 * least] >= key) {
                break;
            }
            set(at, nodes[2 * least], nodes[2 * least + 1]);
            at = least;
        }
        set(at, key, nodes[2 * size + 1]);
    }

    private void set(int at, long key, long value) {
        nodes[2 * at] = key;
        nodes[2 * at + 1] = value;
    }
}
