package s3ca.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import s3ca.model.random.Hashing;

/** User ids by number. An id that is a 64-bit integer written the plain way is that integer, whatever type it came as. */
public final class IdList implements Serializable {
    public static final int UNKNOWN = -1;

    private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");

    private static final int MOST_RUNS = 2;

    private final long[] numbers;
    /** Empty if all ids are numbers; otherwise null for each id that is one. */
    private final @Nullable String[] texts;

    private transient @Nullable Builder index;
    private transient @Nullable List<RisingNumbers> runs;

    private IdList(long[] numbers, @Nullable String[] texts) {
        this.numbers = numbers;
        this.texts = texts;
    }

    public static IdList of(long[] numbers) {
        return new IdList(numbers, new String[0]);
    }

    /** One list after another, without looking for repeats. */
    public static IdList concat(List<IdList> lists) {
        long[] numbers = new long[lists.stream().mapToInt(IdList::size).sum()];
        String[] texts = new String[lists.stream().allMatch(IdList::allNumbers) ? 0 : numbers.length];
        int next = 0;
        for (IdList list : lists) {
            System.arraycopy(list.numbers, 0, numbers, next, list.size());
            if (!list.allNumbers()) {
                System.arraycopy(list.texts, 0, texts, next, list.size());
            }
            next += list.size();
        }
        return new IdList(numbers, texts);
    }

    public int size() {
        return numbers.length;
    }

    public boolean allNumbers() {
        return texts.length == 0;
    }

    public long number(int user) {
        return numbers[user];
    }

    public String text(int user) {
        String text = allNumbers() ? null : texts[user];
        return text == null ? Long.toString(numbers[user]) : text;
    }

    /** The number here of each of those ids, or {@link #UNKNOWN}. An accent matches whether it is composed or not. */
    public int[] find(IdList ids) {
        int[] found = new int[ids.size()];
        Builder lookup = null;
        List<RisingNumbers> rising = null;
        for (int at = 0; at < found.length; at++) {
            // Tables often list users in the graph's own order, and then need no index.
            int guess = at == 0 ? firstGuess(ids) : found[at - 1] + 1;
            if (guess >= 0 && guess < size() && isSame(guess, ids, at)) {
                found[at] = guess;
                continue;
            }
            rising = rising == null ? runs() : rising;
            if (!rising.isEmpty() && !ids.isText(at)) {
                found[at] = search(rising, ids.numbers[at]);
            } else {
                lookup = lookup == null ? index() : lookup;
                found[at] = ids.isText(at)
                        ? lookup.findText(ids.text(at))
                        : lookup.byNumber.getOrDefault(ids.numbers[at], UNKNOWN);
            }
        }

        return found;
    }

    /** The stretches in which the ids rise, if they are numbers in no more than two: as a graph's are, and then those of its users without edges. */
    private synchronized List<RisingNumbers> runs() {
        if (runs == null) {
            int[] ends = IntStream.rangeClosed(1, allNumbers() ? size() : 0)
                    .filter(end -> end == size() || numbers[end - 1] >= numbers[end])
                    .limit(MOST_RUNS + 1)
                    .toArray();
            runs = IntStream.range(0, ends.length <= MOST_RUNS ? ends.length : 0)
                    .mapToObj(run -> new RisingNumbers(numbers, run == 0 ? 0 : ends[run - 1], ends[run]))
                    .toList();
        }
        return runs;
    }

    private static int search(List<RisingNumbers> runs, long id) {
        int at = UNKNOWN;
        for (int run = 0; run < runs.size() && at == UNKNOWN; run++) {
            at = runs.get(run).find(id);
        }
        return at;
    }

    private int firstGuess(IdList ids) {
        return allNumbers() ? Arrays.binarySearch(numbers, ids.numbers[0]) : 0;
    }

    private boolean isSame(int user, IdList others, int other) {
        return (isText(user) || others.isText(other))
                ? isText(user) && others.isText(other) && text(user).equals(others.text(other))
                : numbers[user] == others.numbers[other];
    }

    /** So many lists, such that an id is in the same one whichever list it comes from. */
    public List<IdList> split(int parts) {
        IntArrayList[] users = new IntArrayList[parts];
        Arrays.setAll(users, unused -> new IntArrayList());
        for (int user = 0; user < size(); user++) {
            long hash = Hashing.mix(isText(user) ? text(user).hashCode() : numbers[user]);
            users[Math.floorMod(hash, parts)].add(user);
        }
        return Arrays.stream(users).map(part -> select(part.toIntArray())).toList();
    }

    public IdList select(int[] users) {
        boolean anyText = Arrays.stream(users).anyMatch(this::isText);
        return new IdList(
                Arrays.stream(users).mapToLong(user -> numbers[user]).toArray(),
                anyText ? Arrays.stream(users).mapToObj(user -> texts[user]).toArray(String[]::new) : new String[0]);
    }

    /** The users by rising id: numeric if every id is an integer, of any length, and otherwise by code point. */
    public int[] order() {
        int[] order = IntStream.range(0, size()).toArray();
        if (allNumbers()) {
            if (!ArrayUtils.isSorted(numbers)) {
                LongArrays.radixSortIndirect(order, numbers, false);
            }
            return order;
        }
        String[] all = IntStream.range(0, size()).mapToObj(this::text).toArray(String[]::new);
        // UTF-8 bytes sort as code points do; Java's strings do not.
        byte[][] bytes = Arrays.stream(all).map(text -> text.getBytes(UTF_8)).toArray(byte[][]::new);
        // Most comparisons end in the first eight bytes, which lie side by side in memory.
        long[] starts = Arrays.stream(bytes)
                .mapToLong(
                        text -> ByteBuffer.wrap(Arrays.copyOf(text, Long.BYTES)).getLong())
                .toArray();
        IntComparator byCodePoint = (a, b) -> starts[a] == starts[b]
                ? Arrays.compareUnsigned(bytes[a], bytes[b])
                : Long.compareUnsigned(starts[a], starts[b]);
        if (Arrays.stream(all).allMatch(INTEGER.asMatchPredicate())) {
            BigInteger[] values = Arrays.stream(all).map(BigInteger::new).toArray(BigInteger[]::new);
            IntComparator byValue = (a, b) -> values[a].compareTo(values[b]);
            IntArrays.quickSort(order, byValue.thenComparing(byCodePoint));
        } else {
            IntArrays.quickSort(order, byCodePoint);
        }
        return order;
    }

    public IdList sorted() {
        if (!allNumbers()) {
            return select(order());
        }
        long[] rising = numbers.clone();
        LongArrays.radixSort(rising);
        return of(rising);
    }

    public IdList followedBy(IdList others) {
        return others.size() == 0 ? this : concat(List.of(this, others));
    }

    public boolean isText(int user) {
        return !allNumbers() && texts[user] != null;
    }

    private synchronized Builder index() {
        if (index == null) {
            index = new Builder();
            // Growing a table of texts visits every one of them again.
            index.byText.ensureCapacity(texts.length);
            index.addAll(this);
            index.indexNumbers();
            for (int user = 0; user < texts.length; user++) {
                if (isText(user)) {
                    index.addOtherSpelling(text(user), user);
                }
            }
        }
        return index;
    }

    /** The id as an integer, if it is one of 64 bits written the plain way. */
    private static OptionalLong asInteger(String id) {
        char first = id.charAt(0);
        if (id.length() <= 20
                && (first == '-' || (first >= '0' && first <= '9'))
                && INTEGER.matcher(id).matches()) {
            BigInteger value = new BigInteger(id);
            if (value.bitLength() < Long.SIZE && value.toString().equals(id)) {
                return OptionalLong.of(value.longValue());
            }
        }
        return OptionalLong.empty();
    }

    /** Numbers ids in the order they are first added. */
    public static final class Builder {
        private final Long2IntOpenHashMap byNumber = new Long2IntOpenHashMap();
        private final Object2IntOpenHashMap<String> byText = new Object2IntOpenHashMap<>();
        private final LongArrayList numbers = new LongArrayList();
        /** While the ids are rising numbers none can repeat, and they need no index. */
        private boolean rising = true;

        public Builder() {
            byNumber.defaultReturnValue(UNKNOWN);
            byText.defaultReturnValue(UNKNOWN);
        }

        public int size() {
            return numbers.size();
        }

        public int add(long id) {
            if (rising && (numbers.isEmpty() || numbers.topLong() < id)) {
                return numbered(UNKNOWN, id);
            }
            indexNumbers();
            return numbered(byNumber.putIfAbsent(id, numbers.size()), id);
        }

        public int add(String id) {
            OptionalLong number = asInteger(id);
            return number.isPresent() ? add(number.getAsLong()) : addText(id);
        }

        public int add(IdList ids, int user) {
            return ids.isText(user) ? addText(ids.text(user)) : add(ids.numbers[user]);
        }

        public void addAll(IdList ids) {
            for (int user = 0; user < ids.size(); user++) {
                add(ids, user);
            }
        }

        public IdList build() {
            String[] texts = new String[byText.isEmpty() ? 0 : numbers.size()];
            byText.object2IntEntrySet().forEach(entry -> texts[entry.getIntValue()] = entry.getKey());
            return new IdList(numbers.toLongArray(), texts);
        }

        private int findText(String id) {
            int found = byText.getInt(id);
            if (found != UNKNOWN) {
                return found;
            }
            String usual = IdSpelling.usual(id);
            OptionalLong number = asInteger(usual);
            return number.isPresent() ? byNumber.get(number.getAsLong()) : byText.getInt(usual);
        }

        private void addOtherSpelling(String id, int user) {
            String usual = IdSpelling.usual(id);
            if (!usual.equals(id)) {
                asInteger(usual)
                        .ifPresentOrElse(
                                number -> byNumber.putIfAbsent(number, user), () -> byText.putIfAbsent(usual, user));
            }
        }

        private void indexNumbers() {
            if (rising) {
                rising = false;
                byNumber.ensureCapacity(numbers.size());
                for (int user = 0; user < numbers.size(); user++) {
                    byNumber.put(numbers.getLong(user), user);
                }
            }
        }

        private int addText(String id) {
            indexNumbers();
            return numbered(byText.putIfAbsent(id, numbers.size()), 0);
        }

        private int numbered(int known, long number) {
            if (known != UNKNOWN) {
                return known;
            }
            numbers.add(number);
            return numbers.size() - 1;
        }
    }
}
