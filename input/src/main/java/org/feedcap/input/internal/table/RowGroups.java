package org.feedcap.input.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.feedcap.input.internal.table.SpillFile.NumberReader;
import org.feedcap.input.internal.table.SpillFile.Numbers;

/**
 * The rows of a large file, read once and grouped by their labels in a temporary file. Memory holds only a sample with
 * some rows of each group, which shows what the file has. Any groups and columns can then be had in full.
 */
public final class RowGroups extends RowSink {
    private static final int MOST_NUMBERED_CHARACTERS = Math.min(20_000_000, FileLimits.mostBytes() / 8);

    /**
     * What the first rows have shown.
     *
     * @param firstLine of the first reading
     * @param labels the columns that may say whose reading a row holds
     * @param times the columns of dates and times of day, with one of dates first
     * @param isDate whether a cell of that first column holds a date
     * @param leadingRows how many of each group's first rows belong in the sample
     */
    public record Grouping(
            int firstLine, List<Integer> labels, List<Integer> times, Predicate<String> isDate, int leadingRows) {}

    private final Grouping grouping;
    private final int[] labels;
    private final int dateColumn;
    private final Sheet sample;
    private final SpillFile spill = new SpillFile();
    private final List<Group> groups = new ArrayList<>();
    private final Map<Integer, Integer> groupOfLine = new HashMap<>();
    private final TextNumbering groupNumbers = new TextNumbering();

    /** Stamps repeat, so they are stored by number. */
    private final TextNumbering repeated = new TextNumbering();

    private final boolean[] repeats = new boolean[FileLimits.MOST_COLUMNS];
    private final BitSet dates = new BitSet();
    private boolean interrupted;
    private boolean onlyReadings = true;

    // The row that is being read; its labels are joined behind its last cell.
    private char[] text = new char[1024];
    private final int[] starts = new int[FileLimits.MOST_COLUMNS + 1];
    private int cells;
    private int dateNumber;

    private RowGroups(Sheet head, Grouping grouping) {
        this.grouping = grouping;
        sample = head.blank();
        labels = grouping.labels().stream().mapToInt(Integer::intValue).toArray();
        dateColumn = grouping.times().get(0);
        grouping.times().forEach(column -> repeats[column] = true);
    }

    public static RowGroups read(LargeFile file, Grouping grouping) {
        RowGroups rows = file.readInto(() -> new RowGroups(file.head(), grouping));
        rows.spill.flush();
        return rows;
    }

    /**
     * In the file's order: all that is no reading and the row after it, and of each group its first rows, the first two numbers of each
     * column, and later rows at growing distances.
     */
    public Sheet sample() {
        return sample;
    }

    /** Whether no title, total or second header follows the first reading. */
    public boolean onlyReadings() {
        return onlyReadings;
    }

    /** For a line of the sample; -1 if it holds no reading. */
    public int groupOf(int line) {
        return groupOfLine.getOrDefault(line, -1);
    }

    @Override
    void addCell(char[] source, int from, int length) {
        if (cells == FileLimits.MOST_COLUMNS) {
            throw FileLimits.tooManyColumns(sample.file(), 0);
        }
        append(source, from, length, starts[cells]);
        starts[cells + 1] = starts[cells] + length;
        cells++;
    }

    private void append(char[] source, int from, int length, int at) {
        if (at + length >= text.length) {
            if (at + length > FileLimits.mostBytes() / 4) {
                throw FileLimits.tooLarge(sample.file());
            }
            text = Arrays.copyOf(text, 2 * (at + length));
        }
        System.arraycopy(source, from, text, at, length);
    }

    @Override
    void endRow(int line) {
        while (cells > 0 && starts[cells] == starts[cells - 1]) {
            cells--;
        }
        if (cells > 0 && line < grouping.firstLine()) {
            addToSample(line);
        } else if (cells > 0 && isDated()) {
            int group = groupNumber(line);
            if (groups.get(group).add(line) || interrupted) {
                addToSample(line);
                groupOfLine.put(line, group);
            }
            interrupted = false;
            spill.flushIfFull();
        } else if (cells > 0) {
            onlyReadings = false;
            interrupted = true;
            addToSample(line);
        }
        cells = 0;
    }

    private int start(int column) {
        return starts[Math.min(column, cells)];
    }

    private String cell(int column) {
        return new String(text, start(column), start(column + 1) - start(column));
    }

    private int numberOf(int column) {
        return repeated.number(
                text, start(column), start(column + 1), repeated.characters() < MOST_NUMBERED_CHARACTERS);
    }

    private boolean isDated() {
        if (text[0] == '#' && starts[1] > 0) {
            return false;
        }
        int number = numberOf(dateColumn);
        dateNumber = number;
        if (number >= 0 && dates.get(number)) {
            return true;
        }
        boolean dated = grouping.isDate().test(cell(dateColumn));
        if (dated && number >= 0) {
            dates.set(number);
        }
        return dated;
    }

    private int groupNumber(int line) {
        int end = starts[cells];
        for (int column : labels) {
            int length = start(column + 1) - start(column);
            append(text, start(column), length, end);
            end += length;
            text[end++] = '\n';
        }
        int number = groupNumbers.number(text, starts[cells], end, true);
        if (number == groups.size()) {
            groups.add(new Group());
        }
        if (spill.lists() > FileLimits.mostSeries()) {
            throw FileLimits.tooManySeries(sample.file(), line);
        }
        return number;
    }

    private void addToSample(int line) {
        for (int column = 0; column < cells; column++) {
            sample.addCell(text, starts[column], starts[column + 1] - starts[column]);
        }
        sample.endRow(line);
    }

    /**
     * What stands above the readings, and then all rows of these groups in the file's order.
     *
     * @param columns those to keep, in rising order
     */
    public Sheet rows(Collection<Integer> wanted, List<Integer> columns) {
        Sheet sheet = sample.blank();
        for (int row = 0; sample.line(row) < grouping.firstLine(); row++) {
            int above = row;
            sheet.addRow(
                    sample.line(row),
                    columns.stream().map(column -> sample.cell(above, column)).toList());
        }
        PriorityQueue<GroupReader> readers = new PriorityQueue<>(Comparator.comparingInt(reader -> reader.line));
        wanted.forEach(group -> readers.add(new GroupReader(groups.get(group), columns)));
        for (GroupReader reader; (reader = readers.poll()) != null; ) {
            int until = readers.isEmpty() ? Integer.MAX_VALUE : Objects.requireNonNull(readers.peek()).line;
            boolean more;
            do {
                more = reader.moveRowTo(sheet);
            } while (more && reader.line <= until);
            if (more) {
                readers.add(reader);
            }
        }
        return sheet;
    }

    /** The rows that have the same labels, column by column. */
    private final class Group {
        private final Numbers lineSteps = spill.newList();
        private final String[] labelCells =
                Arrays.stream(labels).mapToObj(RowGroups.this::cell).toArray(String[]::new);
        private Numbers[] columns = {};
        private boolean[] isLabel = {};
        private byte[] numbersSeen = {};
        private int lastLine;
        private int rows;

        /** Stores the row that is being read, and says whether it belongs in the sample. */
        boolean add(int line) {
            // 1 and 1.5 times each power of two.
            boolean sampled = rows < grouping.leadingRows() || rows >> Integer.numberOfTrailingZeros(rows) <= 3;
            if (cells > columns.length) {
                widen();
                sampled = true;
            }
            for (int column = 0; column < columns.length; column++) {
                if (!isLabel[column]) {
                    store(column);
                    if (numbersSeen[column] < 2 && holdsDigit(column)) {
                        numbersSeen[column]++;
                        sampled = true;
                    }
                }
            }
            lineSteps.add(line - lastLine);
            lastLine = line;
            rows++;
            return sampled;
        }

        private void widen() {
            int known = columns.length;
            columns = Arrays.copyOf(columns, cells);
            isLabel = Arrays.copyOf(isLabel, cells);
            numbersSeen = Arrays.copyOf(numbersSeen, cells);
            for (int column = known; column < cells; column++) {
                isLabel[column] = grouping.labels().contains(column);
                columns[column] = spill.newList();
                for (int row = 0; row < rows; row++) {
                    columns[column].add(0);
                }
            }
        }

        /** An odd number stands for a repeated text. An even one is twice the length of the text that follows. */
        private void store(int column) {
            Numbers list = columns[column];
            int number = column == dateColumn ? dateNumber : repeats[column] ? numberOf(column) : -1;
            if (number >= 0) {
                list.add(2 * number + 1);
                return;
            }
            int to = start(column + 1);
            list.add(2 * (to - start(column)));
            for (int i = start(column); i < to; i++) {
                list.add(text[i]);
            }
        }

        private boolean holdsDigit(int column) {
            for (int i = start(column); i < start(column + 1); i++) {
                if (text[i] >= '0' && text[i] <= '9') {
                    return true;
                }
            }
            return false;
        }
    }

    private final class GroupReader {
        private final NumberReader lineSteps;

        /** Where a column has no reader, it has the same text in all rows. */
        private final NumberReader[] readers;

        private final char[][] fixed;
        private int line;

        GroupReader(Group group, List<Integer> columns) {
            lineSteps = group.lineSteps.read();
            line = lineSteps.next();
            readers = new NumberReader[columns.size()];
            fixed = new char[columns.size()][];
            for (int i = 0; i < readers.length; i++) {
                int column = columns.get(i);
                int label = grouping.labels().indexOf(column);
                fixed[i] = (label < 0 ? "" : group.labelCells[label]).toCharArray();
                if (label < 0 && column < group.columns.length) {
                    if (group.columns[column].flushedBytes() > FileLimits.mostBytes()) {
                        throw FileLimits.tooLarge(sample.file());
                    }
                    readers[i] = group.columns[column].read();
                }
            }
        }

        /** Says whether another row follows. */
        boolean moveRowTo(Sheet sheet) {
            for (int i = 0; i < readers.length; i++) {
                if (readers[i] == null) {
                    sheet.addCell(fixed[i], 0, fixed[i].length);
                    continue;
                }
                int code = readers[i].next();
                if (code % 2 == 1) {
                    repeated.addCellTo(sheet, code / 2);
                    continue;
                }
                for (int at = 0; at < code / 2; at++) {
                    text[at] = (char) readers[i].next();
                }
                sheet.addCell(text, 0, code / 2);
            }
            sheet.endRow(line);
            boolean more = lineSteps.hasNext();
            line += more ? lineSteps.next() : 0;
            return more;
        }
    }
}
