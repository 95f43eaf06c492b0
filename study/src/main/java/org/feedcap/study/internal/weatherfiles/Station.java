package org.feedcap.study.internal.weatherfiles;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feedcap.study.internal.casefile.Site;
import org.feedcap.study.internal.series.sheet.Sheet;
import org.jspecify.annotations.Nullable;

/** Where a file's weather was recorded. North and east are positive. */
public record Station(double latitudeDeg, double longitudeDeg) {
    private static final double EARTH_RADIUS_KM = 6371;
    private static final int PREAMBLE_ROWS = 60;
    private static final String NUMBER = "(-?\\d{1,5}(?:[.,]\\d+)?)";
    private static final String LATITUDE = "(?i)#? ?(latitude|lat|breitengrad|breite)\\b";
    private static final String LONGITUDE = "(?i)#? ?(longitude|lon|long|l.{1,2}ngengrad)\\b";
    private static final Pattern DEGREES_AND_MINUTES =
            Pattern.compile("(\\d\\d)\\D ?(\\d\\d?)'N.*?(\\d\\d?)\\D ?(\\d\\d?)'[OE]");

    /** Null unless both are on the globe. */
    static @Nullable Station at(double latitudeDeg, double longitudeDeg) {
        return Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 180
                ? new Station(latitudeDeg, longitudeDeg)
                : null;
    }

    /** From lines such as "Latitude: 45.0", from such names above their numbers, or from degrees and minutes. */
    static @Nullable Station inPreamble(Sheet sheet) {
        for (int row = 0; row < Math.min(PREAMBLE_ROWS, sheet.rows()); row++) {
            Matcher found = DEGREES_AND_MINUTES.matcher(line(sheet, row));
            if (found.find()) {
                return at(
                        Integer.parseInt(found.group(1)) + Integer.parseInt(found.group(2)) / 60.0,
                        Integer.parseInt(found.group(3)) + Integer.parseInt(found.group(4)) / 60.0);
            }
        }
        return at(
                labelled(sheet, LATITUDE).orElse(Double.NaN),
                labelled(sheet, LONGITUDE).orElse(Double.NaN));
    }

    /** The number that the preamble gives after a label, or under it. */
    static OptionalDouble labelled(Sheet sheet, String label) {
        Pattern inLine = Pattern.compile("^" + label + "[^-\\d]{0,30}?[:= \t] *" + NUMBER + "[ a-z.()]*$");
        Pattern inCell = Pattern.compile(label + "\\D*");
        for (int row = 0; row < Math.min(PREAMBLE_ROWS, sheet.rows()); row++) {
            Matcher found = inLine.matcher(line(sheet, row));
            Optional<String> number = found.find() ? Optional.of(found.group(found.groupCount())) : Optional.empty();
            List<String> cells = sheet.cells(row);
            for (int column = 0; column < cells.size() && row + 1 < sheet.rows() && number.isEmpty(); column++) {
                if (inCell.matcher(cells.get(column)).matches()) {
                    number = Optional.of(sheet.cell(row + 1, column)).filter(cell -> cell.matches(NUMBER));
                }
            }
            if (number.isPresent()) {
                return OptionalDouble.of(Double.parseDouble(number.get().replace(',', '.')));
            }
        }
        return OptionalDouble.empty();
    }

    static String line(Sheet sheet, int row) {
        String line = String.join(" ", sheet.cells(row));
        return line.substring(0, Math.min(line.length(), 200));
    }

    /** Along a great circle. */
    public double distanceKm(Site site) {
        double here = Math.toRadians(latitudeDeg);
        double there = Math.toRadians(site.latitudeDeg());
        double cosine = Math.sin(here) * Math.sin(there)
                + Math.cos(here) * Math.cos(there) * Math.cos(Math.toRadians(longitudeDeg - site.longitudeDeg()));
        return EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
    }
}
