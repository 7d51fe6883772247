package s3ca.paper.workingset;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.storage.Shard;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.paper.kernel.SampledSimulator;
import s3ca.paper.kernel.Sampler;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.paper.kernel.Simulator;
import s3ca.paper.kernel.WorkingSet;
import s3ca.search.PartitionedGraph;
import s3ca.simulation.Worlds;

/** Grows the working set by pulling prices and friend lists from the partitioned graph, in bulk and ahead of need. */
public final class WorkingSetLoader {
    /** Driver memory for each edge and user, with the copies for broadcasts and the planners' own arrays. */
    private static final long BYTES_PER_EDGE = 72;

    private static final long BYTES_PER_USER = 200;
    /** A friend this likely is often wanted next, and is fetched with whatever is pulled next. */
    private static final double LIKELY_NEXT = 0.05;

    private static final int LEAST_LOOK_AHEAD = 30_000;

    private final PartitionedGraph graph;
    private final Sampler sampler;
    private final long allowance;
    private final long memory;
    private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    private final BitSet likelyNext = new BitSet();
    private WorkingSet users = new WorkingSet(List.of());
    private @Nullable SamplingGraph samplingGraph;
    private boolean cutShort;

    /**
     * Starts with nobody.
     *
     * @param allowance how many edges may be pulled only in case they are useful
     * @param memory the bytes that the working set may take
     */
    public WorkingSetLoader(PartitionedGraph graph, Sampler sampler, long allowance, long memory) {
        this.graph = graph;
        this.sampler = sampler;
        this.allowance = allowance;
        this.memory = memory;
    }

    public WorkingSet users() {
        return users;
    }

    /** Samples on the working set as it stands at each query. */
    Simulator sampledIn(Worlds worlds) {
        return new SampledSimulator(this::samplingGraph, sampler, worlds);
    }

    private SamplingGraph samplingGraph() {
        if (samplingGraph == null) {
            samplingGraph = new SamplingGraph(users);
        }
        return samplingGraph;
    }

    /** Whether the allowance ever kept out a list that was asked for. */
    public boolean wasCutShort() {
        return cutShort;
    }

    /** Brings users into the working set by key, and returns their numbers in it. */
    public int[] admit(int[] keys) {
        requireRoom(0, keys.length);
        IntArrayList newcomers = new IntArrayList();
        int[] admitted = Arrays.stream(keys).map(key -> number(key, newcomers)).toArray();
        if (!newcomers.isEmpty()) {
            extend(newcomers, new Shard.Builder().build());
        }
        return admitted;
    }

    /** Brings in a deployment, with its holders' friend lists. */
    public Deployment admit(KeyedDeployment byKey) {
        Deployment given = byKey.inWholeGraph();
        int[] admitted = admit(given.users());
        Deployment deployment = Deployment.of(IntStream.range(0, admitted.length)
                .mapToObj(i -> new Move(
                        admitted[i], given.entry(i).seed(), given.entry(i).coupons()))
                .toList());
        pull(deployment.holders());
        return deployment;
    }

    /** Pulls friend lists that must be had. */
    public void pull(int[] wanted) {
        IntArrayList missing = new IntArrayList(Arrays.stream(wanted)
                .filter(user -> !users.knowsFriendsOf(user))
                .distinct()
                .toArray());
        if (missing.isEmpty()) {
            return;
        }
        missing.forEach((int user) -> likelyNext.clear(user));
        int[] degree = users.prices().degree();
        long needed = missing.intStream().mapToLong(user -> degree[user]).sum();
        long spare = Math.min(Math.max(LEAST_LOOK_AHEAD, needed / 2), allowance / 2 - users.edges() - needed);
        for (int user = likelyNext.nextSetBit(0); user >= 0 && spare > 0; user = likelyNext.nextSetBit(user + 1)) {
            if (degree[user] <= spare && !users.knowsFriendsOf(user)) {
                missing.add(user);
                spare -= degree[user];
            }
        }
        fetch(missing.toIntArray());
    }

    /** Pulls friend lists, most wanted first, as far as the allowance goes, and returns the users whose lists are in. */
    public int[] pullIfRoom(int[] wanted) {
        return pullIfRoom(wanted, 1);
    }

    /** As {@link #pullIfRoom(int[])}, but leaves part of the remaining allowance for later. */
    public int[] pullIfRoom(int[] wanted, double shareOfRoom) {
        long room = (long) (shareOfRoom * (allowance - users.edges()));
        IntArrayList granted = new IntArrayList();
        for (int user : wanted) {
            int edges = users.knowsFriendsOf(user) ? 0 : users.prices().degree()[user];
            if (edges == 0 || edges <= room) {
                granted.add(user);
                room -= edges;
            } else {
                cutShort = true;
            }
        }
        pull(granted.toIntArray());
        return granted.toIntArray();
    }

    private void fetch(int[] owners) {
        long edges = Arrays.stream(owners)
                .mapToLong(user -> users.prices().degree()[user])
                .sum();
        requireRoom(edges, 0);
        Int2ObjectOpenHashMap<FriendList> byKey = new Int2ObjectOpenHashMap<>();
        for (Shard part :
                graph.friendLists(Arrays.stream(owners).map(users::key).sorted().toArray())) {
            for (int row = 0; row < part.rows(); row++) {
                byKey.put(part.owners()[row], part.row(row));
            }
        }
        // Numbering follows the owners, not the shards, so that it is the same however the graph is split.
        Arrays.sort(owners);
        IntArrayList newcomers = new IntArrayList();
        Shard.Builder lists = new Shard.Builder();
        for (int owner : owners) {
            FriendList list = byKey.get(users.key(owner));
            for (int position = 0; position < list.size(); position++) {
                int friend = number(list.friend(position), newcomers);
                lists.add(owner, friend, list.probability(position));
                if (list.probability(position) >= LIKELY_NEXT) {
                    likelyNext.set(friend);
                }
            }
        }
        requireRoom(edges, newcomers.size());
        extend(newcomers, lists.build());
    }

    private int number(int key, IntArrayList newcomers) {
        int number = numbers.getOrDefault(key, -1);
        if (number < 0) {
            number = numbers.size();
            numbers.put(key, number);
            newcomers.add(key);
        }
        return number;
    }

    private void extend(IntArrayList newcomers, Shard lists) {
        int[] keys = newcomers.toIntArray();
        Prices prices = keys.length == 0 ? Prices.blank(0) : graph.root().read((all, totals) -> all.select(keys));
        List<WorkingSet.Slice> slices = new ArrayList<>(users.slices());
        slices.add(new WorkingSet.Slice(keys, prices, lists));
        users = new WorkingSet(slices);
        samplingGraph = null;
    }

    private void requireRoom(long moreEdges, long moreUsers) {
        long edges = users.edges() + moreEdges;
        long bytes = edges * BYTES_PER_EDGE + (users.size() + moreUsers) * BYTES_PER_USER;
        BadInputException.require(
                bytes <= memory,
                "the working set of " + Labels.count(edges) + " edges and "
                        + Labels.count(users.size() + moreUsers) + " users needs about " + (bytes >> 20)
                        + " MB, and the driver has "
                        + (memory >> 20) + " MB for it; raise " + Options.DRIVER_MEMORY + ", or lower "
                        + Options.WORKING_SET);
    }
}
