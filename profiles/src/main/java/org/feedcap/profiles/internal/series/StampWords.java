package org.feedcap.profiles.internal.series;

import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a stamp that holds words, such as "Thu, 1 Jun 2023 12:15 CEST", in digits. */
final class StampWords {
    private static final List<String> LANGUAGES = List.of("en", "de", "nl", "fr", "es", "it", "pt", "sv", "da");

    /** Only names that mean one offset the world over. */
    private static final Map<String, String> ZONES = Map.of(
            "utc|gmt|wet", "+00:00",
            "cet|mez|west", "+01:00",
            "cest|mesz|eet", "+02:00",
            "eest", "+03:00",
            "aest", "+10:00",
            "aedt", "+11:00",
            "edt", "-04:00",
            "pdt", "-07:00");

    private static final Pattern ZONE =
            Pattern.compile(" ?\\(?(?<![a-z])(" + String.join("|", ZONES.keySet()) + ")\\b\\)?");
    private static final Pattern BEFORE_OFFSET = Pattern.compile("(utc|gmt)(?=[-+]\\d)");
    private static final Pattern WEEKDAY =
            Pattern.compile("^\\p{L}[\\p{L}-]{1,15}\\.?,? (?=[a-z]|\\d+[-./]\\w+[-./]|\\d+\\.? [a-z])");
    private static final Pattern WEEKDAY_AFTER_DATE = Pattern.compile("(?<=\\d) ?\\(\\p{L}{1,12}\\.?\\)(?= \\d)");
    private static final Pattern HOURS = Pattern.compile("(?<=^| )(\\d\\d?) ?- ?(\\d\\d?)$");
    private static final Pattern DAY_MONTH =
            Pattern.compile("\\b(\\d{1,2})[-./ ]{0,2}([a-z]{3,10})[-./, ]{0,2}(\\d{4}|\\d\\d)\\b");
    private static final Pattern MONTH_DAY = Pattern.compile("\\b([a-z]{3,10})\\.? (\\d{1,2}),? (\\d{4})\\b");
    private static final Pattern UNTIL = Pattern.compile(" (to|bis|tot|a|au|al|till) | ?[\u2013\u2014~] ?");
    private static final Pattern FILLER =
            Pattern.compile(" (uhr|uur|h)\\b|(^| )(at|um|om|klo?\\.?)(?= )|\\[[a-z_/]+]$");
    private static final Pattern EAST_ASIAN =
            Pattern.compile("(\\d{4})[\u5e74\ub144] ?(\\d+)[\u6708\uc6d4] ?(\\d+)[\u65e5\uc77c]");
    private static final Pattern SPACED_DATE = Pattern.compile("^(\\d{1,4})\\. ?(\\d{1,2})\\. ?(\\d{1,4})\\.?(?= |$)");
    private static final Pattern FRENCH_TIME = Pattern.compile("\\b(\\d{1,2})h(\\d\\d)\\b");
    private static final Pattern MARKS = Pattern.compile("\\p{M}|^'");

    private StampWords() {}

    /** False for plain numbers and plain words, which are most of what is tried. */
    static boolean mayHelp(char[] text, int from, int to) {
        int digits = 0;
        boolean other = false;
        for (int i = from; i < to; i++) {
            digits += Character.isDigit(text[i]) ? 1 : 0;
            other |= text[i] > ':' || text[i] == ' ' || text[i] == '\'';
        }
        // Hours such as 0-1 have few digits.
        boolean dash = to - from <= 7 && from < to && new String(text, from + 1, to - from - 1).contains("-");
        return (other && digits >= 3) || (dash && digits >= 2);
    }

    static String plain(String cell) {
        String text = bare(cell);
        text = UNTIL.matcher(text).replaceAll(" - ");
        text = FILLER.matcher(text).replaceAll("").strip();
        text = WEEKDAY.matcher(text).replaceFirst(day -> HeaderWords.TOTAL.fits(day.group()) ? "$0" : "");
        text = WEEKDAY_AFTER_DATE.matcher(text).replaceFirst("");
        text = HOURS.matcher(text).replaceFirst(StampWords::hours);
        text = DAY_MONTH.matcher(text).replaceAll(date -> iso(date, 2, 1));
        text = MONTH_DAY.matcher(text).replaceAll(date -> iso(date, 1, 2));
        text = EAST_ASIAN.matcher(text).replaceAll("$1-$2-$3");
        text = SPACED_DATE.matcher(text).replaceFirst("$1.$2.$3");
        text = FRENCH_TIME.matcher(text).replaceAll("$1:$2");
        text = BEFORE_OFFSET.matcher(text).replaceAll("");
        text = ZONE.matcher(text).replaceAll(zone -> offset(zone.group(1)));
        return text.replace(".m.", "m").toUpperCase(Locale.ROOT).strip();
    }

    /** In lower case, without accents. */
    static String bare(String text) {
        return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** "07-08" is an hour; so are "01-03" and "02-02" where the clocks change. */
    private static String hours(MatchResult span) {
        int from = Integer.parseInt(span.group(1));
        int length = Math.floorMod(Integer.parseInt(span.group(2)) - from, 24);
        return length == 1 || (length <= 2 && from >= 1 && from <= 3) ? "$1:00 - $2:00" : "$0";
    }

    private static String offset(String zone) {
        return ZONES.entrySet().stream()
                .filter(entry -> zone.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow();
    }

    private static String iso(MatchResult date, int monthGroup, int dayGroup) {
        Integer month = Months.BY_NAME.get(date.group(monthGroup));
        if (month == null) {
            return Matcher.quoteReplacement(date.group());
        }
        String year = date.group(3);
        String century = year.length() == 4 ? "" : year.compareTo("70") < 0 ? "20" : "19";
        return century + year + "-" + month + "-" + date.group(dayGroup);
    }

    /** Loaded on first use, since locale data takes a while. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = byName();

        private static Map<String, Integer> byName() {
            Map<String, Integer> months = new HashMap<>(Map.of("mrz", 3, "sept", 9, "janner", 1));
            for (String language : LANGUAGES) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        months.putIfAbsent(bare(name).replace(".", ""), month.getValue());
                    }
                }
            }
            return months;
        }
    }
}
