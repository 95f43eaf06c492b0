package org.feedcap.input.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Spells a column's values as a CSV file would, so that the same rules read both. */
final class ParquetCells {
    private static final long NANOS_PER_S = 1_000_000_000;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MOST_REMEMBERED_STAMPS = 200_000;

    private ParquetCells() {}

    /** Empty for a type that no table of readings has. */
    static Optional<Function<ColumnReader, String>> spelling(PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        PrimitiveTypeName stored = type.getPrimitiveTypeName();
        ToLongFunction<ColumnReader> whole =
                stored == PrimitiveTypeName.INT32 ? ColumnReader::getInteger : ColumnReader::getLong;
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            return Optional.of(stamps(whole, perSecond(stamp.getUnit()), stamp.isAdjustedToUTC()));
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return Optional.of(cell -> LocalDate.ofEpochDay(cell.getInteger()).toString());
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return Optional.of(cell -> LocalTime.ofSecondOfDay(whole.applyAsLong(cell) / perSecond(time.getUnit()))
                    .toString());
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            boolean small = stored == PrimitiveTypeName.INT32 || stored == PrimitiveTypeName.INT64;
            return Optional.of(cell -> (small
                            ? BigDecimal.valueOf(whole.applyAsLong(cell), decimal.getScale())
                            : new BigDecimal(new BigInteger(cell.getBinary().getBytes()), decimal.getScale()))
                    .toPlainString());
        }
        if (meaning instanceof UUIDLogicalTypeAnnotation) {
            return Optional.of(cell -> type.stringifier().stringify(cell.getBinary()));
        }
        boolean unsigned = meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
        return switch (stored) {
            case BOOLEAN -> Optional.of(cell -> String.valueOf(cell.getBoolean()));
            case INT32 ->
                Optional.of(cell ->
                        unsigned ? Integer.toUnsignedString(cell.getInteger()) : Integer.toString(cell.getInteger()));
            case INT64 ->
                Optional.of(cell -> unsigned ? Long.toUnsignedString(cell.getLong()) : Long.toString(cell.getLong()));
            case INT96 -> Optional.of(stamps(ParquetCells::sparkMicros, perSecond(TimeUnit.MICROS), true));
            case FLOAT -> Optional.of(cell -> number(cell.getFloat(), Float.toString(cell.getFloat())));
            case DOUBLE -> Optional.of(cell -> number(cell.getDouble(), Double.toString(cell.getDouble())));
            case BINARY ->
                Optional.of(cell -> cell.getBinary().toStringUsingUTF8().strip());
            case FIXED_LEN_BYTE_ARRAY -> Optional.empty();
        };
    }

    /** pandas turns a column of ids into floats as soon as one is missing. */
    private static String number(double value, String digits) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : digits;
    }

    private static long perSecond(TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1000;
            case MICROS -> 1_000_000;
            case NANOS -> NANOS_PER_S;
        };
    }

    /** Spark's stamps are the nanoseconds of a day in UTC, and then its Julian number. */
    private static long sparkMicros(ColumnReader cell) {
        ByteBuffer bytes = cell.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long micros = bytes.getLong() / 1000;
        return micros + (bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400_000_000L;
    }

    /** Each meter of a long file has the same stamps again. */
    private static Function<ColumnReader, String> stamps(
            ToLongFunction<ColumnReader> ticks, long perSecond, boolean utc) {
        Map<Long, String> spelled = new HashMap<>();
        return cell -> {
            if (spelled.size() > MOST_REMEMBERED_STAMPS) {
                spelled.clear();
            }
            return spelled.computeIfAbsent(ticks.applyAsLong(cell), count -> {
                int nanos = (int) (Math.floorMod(count, perSecond) * (NANOS_PER_S / perSecond));
                LocalDateTime time =
                        LocalDateTime.ofEpochSecond(Math.floorDiv(count, perSecond), nanos, ZoneOffset.UTC);
                return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + (utc ? "Z" : "");
            });
        };
    }
}
