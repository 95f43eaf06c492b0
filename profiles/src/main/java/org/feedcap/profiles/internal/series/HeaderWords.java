package org.feedcap.profiles.internal.series;

import java.util.regex.Pattern;

/** What the words in names and labels say, in the languages of the exports that we know. */
enum HeaderWords {
    TIME(".*(time|date|datum|zeit|tijd|fecha|data|stamp|horodat|period|start|tid).*"),
    END(word("end|ending|ends|to|until|bis|ende|endzeit\\w*|intervallende|tot|eind\\w*|fin|fine|hasta|till"
            + "|til|slut\\w*|loppu\\w*")),
    MIDDLE(word("middle|mid|midpoint|centre|center|mitte|intervallmitte")),
    START(word("start\\w*|begin\\w*|from|von|ab|van|debut|inizio|inicio|desde|fra|fran|alku\\w*")),
    /** Sentences on where the stamps lie in their intervals. */
    SAYS_START(stampsAt("start\\w*|begin\\w*|anfang|debut", "following|next")),
    SAYS_END(stampsAt("end|ends|ending|ende|einde?|fin", "preceding|previous")),
    SAYS_MIDDLE(stampsAt("middle|mid|midpoint|cent(re|er)\\w*|mitte|milieu", "surrounding")
            + "|.*(instant(aneous)? (values|readings|samples)|(values|readings) are instant|momentanwerte).*"),
    LOCAL(word("local|lokal\\w*|ortszeit|locale|lokale")),
    STANDARD_TIME(word("lst|standard time|normalzeit|winterzeit|winter time|wintertijd|normaltid")),
    ZONE("(time[ _-]?zone|tz|zeitzone|tijdzone|tidszone?|aikavyohyke|fuseau horaire|zona horaria"
            + "|(utc|gmt|tz)[ _-]?offset)([ _](name|id|hours|minutes|seconds)| ?[(\\[].*)?"),
    /** The subject of a sentence such as "All times are in UTC". */
    ALL_TIMES("(.* )?(times?|time ?stamps?|dates|hours|zeit(en|stempel|angaben|basis)?|uhrzeiten|tijden|heures"
            + "|horodates?|time (reference|basis|standard))( (are|is|sind))?( (given|shown|stated|expressed))?"),
    /** The subject of a title such as "Prices in EUR/MWh". */
    READINGS("(?!.*(total|summe|gesamt|peak|max|capacity|size|rated|installed|contract|annual|jahres)).*(values|werte"
            + "|data|daten|price|preis|pris|prix|prijs|consum|consom|usage|verbrauch|verbruik|forbru|demand"
            + "|load|lastgang"
            + "|power|leistung|energ|generation|produ|erzeugung|readings).*"),
    SUM(word("(sub|grand)?totals?|tota+le?|totalt|sum|summe|summa|somme|suma|gesamt\\w*|\\w+summe"
            + "|yhteensa|i alt|razem")),
    MEAN(word("average|avg|mean|mittel\\w*|durchschnitt|moyenne|gemiddeld\\w*")),
    MINIMUM(word("min(imum)?")),
    MAXIMUM(word("max(imum)?")),
    /** The name of a row that sums up others in any of those ways. */
    TOTAL(SUM.pattern + "|" + MEAN.pattern + "|" + MINIMUM.pattern + "|" + MAXIMUM.pattern),
    LENGTH(".*(duration|length|resolution|resoluutio|interval|dauer|auflosung|duree|opl.sning).*|" + word("pas|step")),
    /** A column that says what is measured. */
    KIND(word("type|direction|richtung|flow|register|grandeur metier")),
    UTC("(.*[^a-z])?(utc|gmt|universal time)($|[^-+a-z0-9 ].*| (?![-+]).*)"),
    YEAR("#? ?(year|yyyy|yr|jahr|jaar|annee|ano|anno|ar)"),
    MONTH("month|mm|mo|monat|maand|mois|mes|mese|manad"),
    DAY("day|dd|dy|tag|dag|jour|dia|giorno"),
    DAY_OF_YEAR("doy|day.of.year|julian.day|jday"),
    HOUR("(hour|hh|hr|he|h|stunde|uur|heure|hora|ora|godzina|timme)([ _].*)?"),
    /** A column that counts the intervals of each day. */
    SLOT("(settlement|trading|time)?[ _]?(period[eo]?|interval|slot|code|quarter|viertelstunde|kwartier)(["
            + " _]?(nr|no|id|number))?"),
    MINUTE("minutes?|min|mi|minuto|minuut"),
    UNIT("(units?|uom|unit.of.measure\\w*|(mass|mess)?einheit|eenheid|unite|unidad|unita|enhet|(male)?enhed"
            + "|(mitta)?yksikko\\w*|jednostka):?"),
    /** A column that says whose reading a row is. */
    IDENTITY("_?(entity|statistic|sensor|meter|device|household|customer|station|stations|house|home)?[ _]?"
            + "(id|entity|sensor|meter|device|household|customer|register|channel|kanal|obis|direction|richtung|field"
            + "|ean|cups|mpan|nmi|stn|station)([ _-]?(code|number|nr|no))?"),
    /** A column that holds numbers, but no readings. */
    BOOKKEEPING("|index|row|nr\\.?|no\\.?|#|unnamed: 0|.*(status|quality|qualitat|flag|serial|zahlernummer).*"),
    DRAWN(".*(import|consum|consom|verbrauch|bezug|afname|verbruik|(?<!terug)levering|deliver|usage|demand"
            + "|general.?supply|prelev|preliev"
            + "|soutir|forbruk|forbrug|kulutus|pobor|(?<![\\d.])1\\.(8|29)\\.\\d).*|" + word("load|last|ld")),
    FED_IN(".*(export|einspeis|injec|terug|received|feed.?in|immiss|immess|vertid|exceden|return|oddan"
            + "|(?<![\\d.])2\\.(8|29)\\.\\d).*"),
    GENERATED(".*(solar|produ[ck]|produz|genera(?!l)|erzeug|yield|ertrag|opwek|photovolt).*|" + word("pv")),
    /** A part of a household's demand. */
    ONE_CIRCUIT(".*(controlled|dedicated|heat|warme|warmte|boiler|water|wallbox|charg|laadpa|air.?con).*|"
            + word("ev|hvac")),
    PRICE(".*(price|preis|prijs|prix|precio|prezzo|preco|pris|hinta|cena|elspot).*|" + word("rrp|lb?mp|hoep")
            // The Nordic bidding zones.
            + "|no[1-5]|se[1-4]|dk[12]|sys"),
    NO_CONSUMPTION("geen verbruik|no (consumption|usage)|kein verbrauch|(pas de|aucune) consommation|sin consumo"),
    SEASON("summer|winter|transition|spring|autumn|sommer|ubergang\\w*|zomer|ete|hiver");

    private static final Pattern TARIFF = Pattern.compile("(?<![a-z0-9])((t|tarif+|tarief|rate|f)[ _]?[1-6]|ht|nt|hp|hc"
            + "|dag|nacht|day|night|tag|jour|nuit|(off|on|mid)?[- _]?peak|shoulder|(hoch|nieder)tarif|normaal"
            + "|dal|laag|hoog"
            + ")(?![a-z0-9])|(?<=[12]\\.8\\.)[1-4]");

    private final Pattern pattern;

    HeaderWords(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    boolean fits(String name) {
        return name.length() < 300 && pattern.matcher(words(name)).matches();
    }

    /** "Import T1 kWh" and "Import T2 kWh" give the same. */
    static String withoutTariff(String name) {
        return TARIFF.matcher(StampWords.bare(name))
                .replaceAll(found -> found.group().length() == 1 ? "0" : "")
                .replaceAll("\\(\\)|[ _]+", " ")
                .strip();
    }

    static boolean namesTariff(String name) {
        return TARIFF.matcher(StampWords.bare(name)).find();
    }

    private static String words(String name) {
        return StampWords.bare(name.replaceAll("(?<=[a-z]{2})(?=[A-Z][a-z])", " "));
    }

    /** As in "end of the interval", "hour ending", "Timestamp: end" or "mean of the preceding hour". */
    private static String stampsAt(String place, String neighbour) {
        String span = "(intervall?e?s?|periode?s?|hours?|steps?|zeitraums|viertelstunde|messperiode)";
        return word("(" + place + ")[ _-](of|des|der|de|van)[ _-](l'|\\S+ ){0,3}" + span + "|" + span + "[ _-]?("
                + place
                + ")|(time ?)?(stamps?|zeitstempel|label)\\W+((at|marks?|is|are|am|the) )*(" + place + ")"
                + "|(means?|averages?|sums?|values?) (of|over|for) the (" + neighbour + ") (\\d+ )?(" + span
                + "|minutes)");
    }

    private static String word(String choices) {
        return "(.*[^a-z])?(" + choices + ")([^a-z].*)?";
    }
}
