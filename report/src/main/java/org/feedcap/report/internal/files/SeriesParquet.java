package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.feedcap.input.internal.parquet.ParquetCodecs;
import org.feedcap.simulation.internal.results.SeriesBlock;
import org.jspecify.annotations.Nullable;

/** Writes every step of one simulation as Parquet, with the CSV's columns and all their digits. */
final class SeriesParquet implements Consumer<SeriesBlock> {
    /** A row group waits in memory, for each scenario. Short ones pack badly. */
    private static final int VALUES_PER_GROUP = 2_000_000;

    private static final int FEWEST_ROWS_PER_GROUP = 1000;

    private final Path file;
    private final Appender appender = new Appender();
    private @Nullable Writer writer;

    SeriesParquet(Path file) {
        this.file = file;
    }

    @Override
    public void accept(SeriesBlock block) {
        try {
            if (writer == null) {
                writer = new Writer(block.columns(), appender);
            }
            writer.add(block);
            appender.moveTo(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write the series " + file.getFileName(), e);
        }
    }

    /** Parquet's times are UTC. This entry has pandas show them on the site's clock. */
    private static Map<String, String> zoneForPandas(ZoneId zone) {
        String name =
                zone.normalized() instanceof ZoneOffset offset ? offset.getId().replace("Z", "UTC") : zone.getId();
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        entry.putArray("index_columns");
        entry.putArray("columns")
                .addObject()
                .put("name", "time")
                .put("field_name", "time")
                .put("pandas_type", "datetimetz")
                .put("numpy_type", "datetime64[ns]")
                .putObject("metadata")
                .put("timezone", name);
        return Map.of("pandas", entry.toString());
    }

    private static final class Writer {
        private final MessageType schema;
        private final ParquetProperties encodings;
        private final ParquetFileWriter groups;
        private ColumnChunkPageWriteStore pages;
        private ColumnWriteStore store;
        private int rows;

        Writer(List<SeriesBlock.Column> columns, OutputFile file) throws IOException {
            Types.MessageTypeBuilder fields = Types.buildMessage();
            fields.required(PrimitiveTypeName.INT64)
                    .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MILLIS))
                    .named("time");
            for (SeriesBlock.Column column : columns) {
                fields.optional(column.singlePrecision() ? PrimitiveTypeName.FLOAT : PrimitiveTypeName.DOUBLE)
                        .named(column.name());
            }
            schema = fields.named("series");
            // Numbers that hardly ever repeat pack best when their bytes are sorted by significance.
            encodings = ParquetProperties.builder()
                    .withDictionaryEncoding(false)
                    .withByteStreamSplitEncoding(true)
                    .withSizeStatisticsEnabled(false)
                    .build();
            groups = new ParquetFileWriter(file, schema, ParquetFileWriter.Mode.CREATE, 0, 0, 64, 64, false);
            groups.start();
            pages = newPages();
            store = encodings.newColumnWriteStore(schema, pages);
        }

        private ColumnChunkPageWriteStore newPages() {
            return new ColumnChunkPageWriteStore(
                    new ParquetCodecs().getCompressor(CompressionCodecName.GZIP), schema, encodings.getAllocator(), 64);
        }

        void add(SeriesBlock block) throws IOException {
            List<ColumnDescriptor> columns = schema.getColumns();
            int rowsPerGroup = Math.max(FEWEST_ROWS_PER_GROUP, VALUES_PER_GROUP / columns.size());
            ColumnWriter[] writers = new ColumnWriter[0];
            for (int t = 0; t < block.steps(); t++) {
                if (t == 0 || rows == 0) {
                    writers = columns.stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
                }
                int step = block.firstStep() + t;
                writers[0].write(block.period().time(step).toEpochSecond() * 1000, 0, 0);
                for (int i = 1; i < writers.length; i++) {
                    write(writers[i], block.columns().get(i - 1), t);
                }
                store.endRecord();
                boolean last = step + 1 == block.period().steps();
                if (++rows == rowsPerGroup || last) {
                    endGroup();
                }
                if (last) {
                    groups.end(zoneForPandas(block.period().zone()));
                }
            }
        }

        private static void write(ColumnWriter writer, SeriesBlock.Column column, int t) {
            double value = column.values().applyAsDouble(t);
            if (!Double.isFinite(value)) {
                writer.writeNull(0, 0);
            } else if (column.singlePrecision()) {
                writer.write((float) value, 0, 1);
            } else {
                writer.write(value + 0.0, 0, 1);
            }
        }

        private void endGroup() throws IOException {
            groups.startBlock(rows);
            store.flush();
            pages.flushToFileWriter(groups);
            groups.endBlock();
            pages = newPages();
            store = encodings.newColumnWriteStore(schema, pages);
            rows = 0;
        }
    }

    /** Opens the file only to append to it, so that a run that fails leaves nothing open. */
    private static final class Appender extends PositionOutputStream implements OutputFile {
        private ByteArrayOutputStream waiting = new ByteArrayOutputStream();
        private long movedBytes;

        void moveTo(Path file) throws IOException {
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                waiting.writeTo(out);
            }
            movedBytes += waiting.size();
            waiting = new ByteArrayOutputStream();
        }

        @Override
        public long getPos() {
            return movedBytes + waiting.size();
        }

        @Override
        public void write(int value) {
            waiting.write(value);
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            waiting.write(bytes, from, length);
        }

        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
