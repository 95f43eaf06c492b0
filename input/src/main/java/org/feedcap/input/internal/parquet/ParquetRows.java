package org.feedcap.input.internal.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** Reads a Parquet file as rows of text: the columns' names as row 0, and then the rows, counted from 1. */
public final class ParquetRows {
    private static final byte[] MARK = "PAR1".getBytes(StandardCharsets.US_ASCII);
    private static final String PANDAS_INDEX = "__index_level_0__";

    /** A column's dictionary and its current page, as writers size them. */
    private static final long UNPACKED_BYTES_PER_COLUMN = 2 << 20;

    private final Path file;
    private final ObjIntConsumer<List<String>> rows;
    private int row;

    private ParquetRows(Path file, ObjIntConsumer<List<String>> rows) {
        this.file = file;
        this.rows = rows;
    }

    /** Goes by the first bytes, not by the name. */
    public static boolean fits(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] first = in.readNBytes(MARK.length + 1);
            // A page header follows the mark, where a CSV file might go on with a name.
            return first.length > MARK.length
                    && Arrays.equals(first, 0, MARK.length, MARK, 0, MARK.length)
                    && first[MARK.length] < ' ';
        } catch (IOException e) {
            return false;
        }
    }

    /** Rows times columns. */
    public static long cells(Path file) {
        try (ParquetFileReader reader = open(file)) {
            return reader.getRecordCount()
                    * reader.getFileMetaData().getSchema().getFieldCount();
        } catch (IOException | RuntimeException e) {
            throw damaged(file);
        }
    }

    /** Hands over each row with its number until there have been {@code mostCells}. The list is used again. */
    public static void read(Path file, long mostCells, ObjIntConsumer<List<String>> rows) {
        try (ParquetFileReader reader = open(file)) {
            new ParquetRows(file, rows).read(reader, mostCells);
        } catch (BadInputException | UncheckedIOException notOfParquet) {
            throw notOfParquet;
        } catch (IOException | RuntimeException e) {
            throw damaged(file);
        }
    }

    private static ParquetFileReader open(Path file) throws IOException {
        return new ParquetFileReader(
                new LocalInputFile(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs())
                        .usePageChecksumVerification(true)
                        .build());
    }

    private void read(ParquetFileReader reader, long mostCells) throws IOException {
        MessageType schema = new MessageType(
                "rows",
                reader.getFileMetaData().getSchema().getFields().stream()
                        .filter(field -> !isRowNumber(field))
                        .toList());
        List<Function<ColumnReader, String>> spellings =
                schema.getFields().stream().map(this::spelling).toList();
        reader.getRowGroups().forEach(this::requireReadable);
        reader.setRequestedSchema(schema);
        List<String> cells = new ArrayList<>();
        schema.getFields().forEach(field -> cells.add(name(field)));
        rows.accept(cells, 0);
        long mostRows = Math.min(Integer.MAX_VALUE, mostCells / cells.size());
        for (PageReadStore group; row < mostRows && (group = reader.readNextRowGroup()) != null; ) {
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    group,
                    new DummyRecordConverter(schema).getRootConverter(),
                    schema,
                    reader.getFileMetaData().getCreatedBy());
            ColumnReader[] columns =
                    schema.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
            for (long left = group.getRowCount(); left > 0 && row < mostRows; left--) {
                for (int i = 0; i < columns.length; i++) {
                    boolean filled = columns[i].getCurrentDefinitionLevel()
                            == columns[i].getDescriptor().getMaxDefinitionLevel();
                    cells.set(i, filled ? spellings.get(i).apply(columns[i]) : "");
                    columns[i].consume();
                }
                rows.accept(cells, ++row);
            }
        }
    }

    /** pandas stores an index that has no name: the times, or what is left of the row numbers after a filter. */
    private static boolean isRowNumber(Type field) {
        return field.getName().equals(PANDAS_INDEX)
                && field.isPrimitive()
                && field.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT64
                && !(field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation);
    }

    private static String name(Type field) {
        return field.getName().equals(PANDAS_INDEX) ? "index" : field.getName().strip();
    }

    private Function<ColumnReader, String> spelling(Type field) {
        BadInputException refusal = refusal(
                file,
                "Column '" + field.getName() + "' holds lists, records or another type that is not read.",
                "Write the file without it, or with only text, times and numbers of 32 or 64 bits.");
        if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
            throw refusal;
        }
        return ParquetCells.spelling(field.asPrimitiveType()).orElseThrow(() -> refusal);
    }

    /** The library holds a row group in memory. */
    private void requireReadable(BlockMetaData group) {
        long bytes = 0;
        for (ColumnChunkMetaData column : group.getColumns()) {
            if (!ParquetCodecs.READABLE.contains(column.getCodec())) {
                throw refusal(
                        file,
                        "The file is compressed with " + column.getCodec() + ", which is not read.",
                        "Write it with snappy, zstd or gzip.");
            }
            bytes += column.getTotalSize() + Math.min(UNPACKED_BYTES_PER_COLUMN, column.getTotalUncompressedSize());
        }
        long mostBytes = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > mostBytes) {
            throw refusal(
                    file,
                    "A row group of the file needs more than the limit of " + mostBytes / 1_000_000 + " MB.",
                    "Write it with fewer rows in a group, as with row_group_size=1000 in pandas. Or give Java more"
                            + " memory, as with JAVA_OPTS=-Xmx8g.");
        }
    }

    private static BadInputException damaged(Path file) {
        return refusal(file, "The Parquet file is damaged, cut short or encrypted.", "Copy or write it again.");
    }

    private static BadInputException refusal(Path file, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause, remedy));
    }
}
