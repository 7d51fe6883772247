package s3ca.api;

import s3ca.run.load.LoadedNetwork;

/** A graph with prices, cached on the executors. Any number of plans can be made on it, one at a time. */
public final class Network implements AutoCloseable {
    private final LoadedNetwork loaded;

    Network(LoadedNetwork loaded) {
        this.loaded = loaded;
    }

    /** The same edges with made-up prices. Close the result before this network. */
    public Network withPrices(SyntheticPrices prices) {
        return new Network(loaded.withPrices(prices.settings()));
    }

    @Override
    public void close() {
        loaded.close();
    }

    LoadedNetwork loaded() {
        return loaded;
    }
}
