package org.feedcap.profiles.internal.weatherfiles;

import java.util.Optional;
import java.util.regex.MatchResult;
import org.feedcap.profiles.internal.series.FileRemarks;
import org.feedcap.scenario.internal.model.Site;
import org.jspecify.annotations.Nullable;

/** Where a file's weather was recorded. North and east are positive. */
public record Station(double latitudeDeg, double longitudeDeg) {
    private static final double EARTH_RADIUS_KM = 6371;
    private static final String LATITUDE = "(?<![a-z])(?:latitude|lat|breitengrad|breite)";
    private static final String LONGITUDE = "(?<![a-z])(?:longitude|lon|long|lng|l.{1,2}ngengrad)";

    /** A remark in brackets, the degrees, their minutes and the hemisphere. */
    private static final String ANGLE = "(?![a-z])[_ ]*([(\\[].{0,40}?[)\\]]|deg\\w*)?[\\s:=,;\"]+"
            + WeatherFiles.NUMBER + "(?: ?\u00b0 ?(?:(\\d\\d?) ?'(?:[ \\d.]{1,6}\")?)?)? ?([NSEW]\\b)?";

    /** Null unless both are on the globe. */
    static @Nullable Station at(double latitudeDeg, double longitudeDeg) {
        return Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 180
                ? new Station(latitudeDeg, longitudeDeg)
                : null;
    }

    /** From "Latitude: 45.0" and the like, from such a pair, or from degrees and minutes alone. */
    static @Nullable Station in(FileRemarks remarks) {
        Optional<MatchResult> sixtieths = remarks.find("(\\d\\d)\\D ?(\\d\\d?)'N.*?(\\d\\d?)\\D ?(\\d\\d?)'[OE]")
                .findFirst();
        if (sixtieths.isPresent()) {
            return at(degrees(sixtieths.get(), 1), degrees(sixtieths.get(), 3));
        }
        Optional<MatchResult> pair = remarks.find(LATITUDE + "[,/ ]+" + LONGITUDE + "[\\s:=,;]+" + WeatherFiles.NUMBER
                        + "[,;/ ]+" + WeatherFiles.NUMBER)
                .findFirst();
        return pair.isPresent()
                ? at(
                        WeatherFiles.parse(pair.get().group(1)),
                        WeatherFiles.parse(pair.get().group(2)))
                : at(angleDeg(remarks, LATITUDE), angleDeg(remarks, LONGITUDE));
    }

    private static double angleDeg(FileRemarks remarks, String label) {
        return remarks.find(label + ANGLE)
                .findFirst()
                .map(found -> {
                    String words = found.group(1) + " " + found.group(4);
                    boolean negative = words.matches("(?i)(?!.*negative).*\\b(s|w|south|west)\\b.*");
                    return negative ? -Math.abs(degrees(found, 2)) : degrees(found, 2);
                })
                .orElse(Double.NaN);
    }

    /** The minutes, if any, are the next group. */
    private static double degrees(MatchResult found, int group) {
        double degrees = WeatherFiles.parse(found.group(group));
        String minutes = found.group(group + 1);
        return degrees + (minutes == null ? 0 : Math.copySign(Integer.parseInt(minutes) / 60.0, degrees));
    }

    /** Along a great circle. */
    double distanceKm(Site site) {
        double here = Math.toRadians(latitudeDeg);
        double there = Math.toRadians(site.latitudeDeg());
        double cosine = Math.sin(here) * Math.sin(there)
                + Math.cos(here) * Math.cos(there) * Math.cos(Math.toRadians(longitudeDeg - site.longitudeDeg()));
        return EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
    }
}
