package s3ca.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test its own copy of the {@link Nights} programme, whose first night has been planned. */
abstract class AfterTheFirstNight {
    @TempDir
    private static Path begun;

    @TempDir
    Path temp;

    Nights nights;

    @BeforeAll
    static void begin() {
        new Nights(begun)
                .night(Nights.FIRST, "joined", begun.resolveSibling("no-log-yet.csv"))
                .succeeded();
    }

    @BeforeEach
    void copy() throws IOException {
        nights = new Nights(begun).copiedTo(temp.resolve("nights"));
    }

    Path write(String name, String... lines) throws IOException {
        return Files.write(temp.resolve(name), List.of(lines));
    }
}
