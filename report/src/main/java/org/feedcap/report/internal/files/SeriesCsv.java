package org.feedcap.report.internal.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.feedcap.simulation.internal.results.SeriesBlock;
import org.jspecify.annotations.Nullable;

/** Writes every step of one simulation, block by block. */
final class SeriesCsv implements Consumer<SeriesBlock> {
    private final Path file;

    SeriesCsv(Path file) {
        this.file = file;
    }

    @Override
    public void accept(SeriesBlock block) {
        boolean first = block.firstStep() == 0;
        try (CsvWriter csv = first ? CsvFiles.open(file) : CsvFiles.open(file, StandardOpenOption.APPEND)) {
            if (first) {
                csv.writeRecord(header(block));
            }
            for (int t = 0; t < block.steps(); t++) {
                csv.writeRecord(row(block, t));
            }
        } catch (IOException e) {
            throw failure(e);
        } catch (UncheckedIOException e) {
            throw failure(e.getCause());
        }
    }

    private UncheckedIOException failure(@Nullable IOException cause) {
        return new UncheckedIOException("Could not write the series " + file.getFileName(), cause);
    }

    private static List<String> header(SeriesBlock block) {
        return Stream.concat(Stream.of("time"), block.columns().stream().map(column -> CsvFiles.text(column.name())))
                .toList();
    }

    private static List<String> row(SeriesBlock block, int t) {
        List<String> cells = new ArrayList<>();
        cells.add(ResultFields.time(block.period().time(block.firstStep() + t)));
        for (SeriesBlock.Column column : block.columns()) {
            double value = column.values().applyAsDouble(t);
            cells.add(column.singlePrecision() ? CsvFiles.number((float) value) : CsvFiles.number(value));
        }
        return cells;
    }
}
