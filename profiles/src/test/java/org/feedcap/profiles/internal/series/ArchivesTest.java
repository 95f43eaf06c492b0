package org.feedcap.profiles.internal.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.feedcap.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks, archives and bombs. In a workbook, 45078 is 1 June 2023. */
class ArchivesTest {
    private static final String CSV = "time,kw\n2023-06-01 00:00,0.5\n2023-06-01 12:00,2\n";
    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String HEADER = text("A", 1, "time") + text("B", 1, "kW");

    @TempDir
    private Path folder = Path.of("");

    @Test
    void aWorkbooksDatesAndTimesAreReadByTheirFormat() throws IOException {
        String stamps = row(1, HEADER)
                + row(2, number("A2", 1, 45078) + number("B2", 0, 0.5))
                + row(3, number("A3", 1, 45078.499999999) + number("B3", 0, 2));
        String split = row(1, text("A", 1, "Report"))
                + row(3, text("A", 3, "day") + text("B", 3, "time") + text("C", 3, "W"))
                + row(4, number("A4", 2, 45078) + number("B4", 3, 0) + number("C4", 0, 500))
                + row(5, number("A5", 2, 45078) + number("B5", 3, 0.5) + number("C5", 0, 2000));

        assertThat(new SeriesFixture(folder).file(zip(workbook(stamps))).values())
                .containsExactly(0.5, 2);
        assertThat(new SeriesFixture(folder).file(zip(workbook(split))).values())
                .containsExactly(0.5, 2);
    }

    @Test
    void aWorkbookMayCountItsDaysFrom1904() throws IOException {
        Map<String, String> parts = workbook(row(1, HEADER)
                + row(2, number("A2", 1, 45078 - 1462) + number("B2", 0, 0.5))
                + row(3, number("A3", 1, 45078.5 - 1462) + number("B3", 0, 2)));
        parts.replaceAll((name, xml) -> xml.replace("<sheets>", "<workbookPr date1904='1'/><sheets>"));

        assertThat(new SeriesFixture(folder).file(zip(parts)).values()).containsExactly(0.5, 2);
    }

    @Test
    void worksheetsFollowOneAnother() throws IOException {
        byte[] book = zip(workbook(
                row(1, text("A", 1, "About this export")),
                row(1, HEADER) + row(2, number("A2", 1, 45078) + number("B2", 0, 0.5)),
                row(1, HEADER) + row(2, number("A2", 1, 45078.5) + number("B2", 0, 2))));

        assertThat(new SeriesFixture(folder).file(book).values()).containsExactly(0.5, 2);
    }

    @Test
    void anArchiveMayHoldOneTable() throws IOException {
        assertThat(new SeriesFixture(folder)
                        .file(zip(Map.of("data.txt", CSV, "Metadaten.txt", "about")))
                        .values())
                .containsExactly(0.5, 2);
        assertThat(new SeriesFixture(folder)
                        .file(zip(Map.of("a.csv", CSV, "b.csv", CSV)))
                        .refusal())
                .contains("2 files");
    }

    @Test
    void bombsAreRefusedByTheLimitsName() throws IOException {
        String zeros = "0".repeat(25_000_000);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(zeros.getBytes(UTF_8));
        }

        assertThat(new SeriesFixture(folder).file(packed.toByteArray()).refusal())
                .contains("limit of 300 times");
        assertThat(new SeriesFixture(folder).file(zip(workbook(zeros))).refusal())
                .contains("limit of 300 times");
        assertThat(new SeriesFixture(folder).file("1,".repeat(20_000)).refusal())
                .containsAnyOf("limit", "far too long");
    }

    @Test
    void aMutatedWorkbookGivesValuesOrARefusal() throws IOException {
        String rows = row(1, HEADER)
                + row(2, number("A2", 1, 45078) + number("B2", 0, 0.5))
                + row(3, number("A3", 1, 45078.5) + number("B3", 0, 2));
        SplittableRandom random = new SplittableRandom(3);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++) {
            StringBuilder changed = new StringBuilder(rows);
            changed.setCharAt(random.nextInt(rows.length()), "09AZ<\"E-.".charAt(random.nextInt(9)));
            byte[] bytes = zip(workbook(trial % 2 == 0 ? changed.toString() : rows));
            bytes[random.nextInt(bytes.length)] ^= (byte) (trial % 2 * random.nextInt(256));
            try {
                assertThat(Arrays.stream(new SeriesFixture(folder).file(bytes).values())
                                .sum())
                        .isFinite();
            } catch (BadInputException e) {
                refused++;
            }
        }

        assertThat(refused).isBetween(30, 99);
    }

    private static Map<String, String> workbook(String... worksheets) {
        Map<String, String> parts = new HashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= worksheets.length; i++) {
            parts.put(
                    "xl/worksheets/s" + i + ".xml",
                    "<worksheet><sheetData>" + worksheets[i - 1] + "</sheetData></worksheet>");
            names.append("<sheet name='Page%d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
            links.append(
                    "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/s%d.xml'/>".formatted(i, OFFICE, i));
        }
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>");
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + OFFICE + "'><sheets>" + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy\\ hh:mm'/></numFmts><cellXfs>"
                        + "<xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/><xf"
                        + " numFmtId='20'/></cellXfs></styleSheet>");
        return parts;
    }

    private static String row(int number, String cells) {
        return "<row r='" + number + "'>" + cells + "</row>";
    }

    private static String text(String column, int row, String text) {
        return "<c r='" + column + row + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(String cell, int style, double value) {
        return "<c r='" + cell + "' s='" + style + "'><v>" + value + "</v></c>";
    }

    private static byte[] zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                ZipEntry file = new ZipEntry(entry.getKey());
                file.setTime(0);
                out.putNextEntry(file);
                out.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
