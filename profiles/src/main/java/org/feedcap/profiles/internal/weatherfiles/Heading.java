package org.feedcap.profiles.internal.weatherfiles;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** How tables name the columns of weather. */
enum Heading {
    GLOBAL(
            "ghi|g_gh|glob\\w*|g\\(h\\)|allsky_sfc_sw_dwn|shortwave_radiation|swgdn|irradiance|irradiation"
                    + "|solar[ _]?(ir)?radia\\w+|(i?r?radia\\w+|rayonnement)[ _](global\\w*|surface)",
            "direct|diffus|beam|toa|normal|illum"),
    DIFFUSE("dhi|g_dh|dif|diffhor|diffus\\w*|gd\\(h\\)|allsky_sfc_sw_diff|(ir)?radia\\w+[ _]diffuse", "illum|fraction"),
    DIRECT_NORMAL("dni|bni|g_bn|direct[ _]?normal\\w*|beam(?![ _]?hor)|gb\\(n\\)|allsky_sfc_sw_dni", "illum"),
    DIRECT_HORIZONTAL("bhi|dirhi|ebh|g_bh|direct_radiation|(direct|beam)[ _]?hor\\w*", "illum"),
    AIR(
            "temp|temperatur\\w*|temp_?air|air[ _]?temp\\w*|t_?air|t_?amb\\w*|t2m|ta|tdry|dry[ _-]?bulb\\w*"
                    + "|lufttemperatur|ambient[ _]?temp\\w*",
            "module|cell|soil|dew|orvalho");

    /** Remarks on a column, and light other than that which fell on the horizontal in each interval. */
    private static final String NEVER =
            "source|uncert|flag|unit|type|clear|accum|tilt|plane|poa|globinc|globeff|geneigt|inclin";

    /** A unit, or words that say no more than the usual. */
    private static final Pattern USUAL = Pattern.compile(
            "[(\\[].*?[)\\]]|k?wh?/m\\S*|(?<![a-z\\d])(air|ar|2 ?m|horizontal|irradia\\w+|bulbo seco|horaria"
                    + "|do)(?![a-z])|[-_@, ]");

    private final Pattern bare;
    private final Pattern name;

    Heading(String beginnings, String never) {
        bare = Pattern.compile(beginnings.replace("\\w*", "[a-z]*"));
        name = Pattern.compile("(?!.*(" + NEVER + "|" + never + "))(" + beginnings + ")(?![a-z]).*");
    }

    boolean fits(String column) {
        return column.length() < 100 && name.matcher(plain(column)).matches();
    }

    boolean isAmong(List<String> columns) {
        return columns.stream().anyMatch(this::fits);
    }

    /** True for "GHI (W/m2)" and "Temperature @ 2m", but not for "GHI no corr" or "Temperature @ 50m". */
    boolean fitsWithoutQualifier(String column) {
        return bare.matcher(USUAL.matcher(plain(column)).replaceAll("")).matches();
    }

    static String plain(String column) {
        return column.toLowerCase(Locale.ROOT).replaceFirst("^# *", "");
    }
}
