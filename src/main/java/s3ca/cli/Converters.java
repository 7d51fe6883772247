package s3ca.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;
import s3ca.model.BadInputException;
import s3ca.run.settings.TableSource;

/** Numbers on the command line. Whole ones may be written as 1e6. */
final class Converters {
    private Converters() {}

    static long whole(String text) {
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number");
        }
    }

    static double number(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number");
        }
    }

    static <T> void ifSet(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }

    static <T> T required(@Nullable T value, String flag) {
        if (value == null) {
            throw new BadInputException(flag + " is required");
        }
        return value;
    }

    /** The paths of those tables that have one. */
    static Stream<String> paths(@Nullable TableSource... tables) {
        return Arrays.stream(tables)
                .filter(Objects::nonNull)
                .map(TableSource::path)
                .filter(Objects::nonNull);
    }
}
