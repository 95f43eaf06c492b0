package org.feedcap.study.internal.check;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a weather file states of itself is what counts. All numbers are made up, and all sums are those of a column. */
class WeatherStatementsTest {
    private static final String[] BERLIN = {"site.latitude=48.4", "site.longitude=10.5", "site.timezone=Europe/Berlin"};
    private static final String SAM = "Source,Location ID,City,Latitude,Longitude,Time Zone~x,1,Town,48.5,10,1~";

    @TempDir
    private Path folder = Path.of("");

    @ParameterizedTest
    @CsvSource({
        "nsrdb-instants.csv, 2023-06-12T07:00:00Z, 35, -105, 31.293, 28.5, false",
        "nsrdb-typical-year.csv.gz, 2023-01-01T07:00:00Z, 35, -105, 1983.4, 28.5, true",
        "cams.csv, 2023-06-12T00:00:00Z, 48.4, 10.5, 23.23, 0, false",
        "nasa-power.csv, 2023-06-12T23:00:00Z, 48.4, 10.5, 54.3, 17.875, false",
        "solaranywhere.csv, 2023-01-12T05:00:00Z, 44.5, -73.2, 5.568, -8, false"
    })
    void aProvidersFileKeepsToTheSunOfItsOwnCoordinates(
            String name,
            Instant start,
            double latitude,
            double longitude,
            double kwhPerM2,
            double airC,
            boolean typical)
            throws URISyntaxException {
        Findings findings = FileCheck.check(resource(name), List.of());
        JsonNode found = findings.json();

        assertThat(start(found)).isEqualTo(start);
        assertThat(found.get("latitude").asDouble()).isEqualTo(latitude);
        assertThat(found.get("longitude").asDouble()).isEqualTo(longitude);
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isCloseTo(kwhPerM2, within(0.05));
        assertThat(found.path("air_mean_c").asDouble()).isCloseTo(airC, within(0.05));
        assertThat(found.get("typical_year").asBoolean()).isEqualTo(typical);
        assertThat(found.get("missing_steps").asInt()).isZero();
        assertThat(findings.looksWrong()).noneMatch(warning -> warning.contains("sunlight"));
    }

    @ParameterizedTest
    @CsvSource({"cams.csv, 2023-06-12T00:00:00Z", "nasa-power.csv, 2023-06-12T23:00:00Z"})
    void theSitesClockDoesNotOverruleTheFile(String name, Instant start) throws URISyntaxException {
        assertThat(start(FileCheck.check(resource(name), List.of(BERLIN)).json()))
                .isEqualTo(start);
    }

    /** Each has two half hours of 500 and 250 W/m2 from 11:00 UTC, in air of 15 degrees at 48.5 N. ~ ends a line. */
    static List<String> forms() {
        return List.of(
                SAM + "Year,Month,Day,Hour,Minute,GHI,Tdry~2023,6,1,12,15,500,15~2023,6,1,12,45,250,15",
                "Lat,Lng,tz,GHI Units,Temperature Units~48.5,10,0,kW/m2,f~Year,Month,Day,Hour,Minute,GHI,Temperature"
                        + "~2023,6,1,11,15,0.5,59~2023,6,1,11,45,0.25,59",
                "#Latitude: 48\u00b030'N~#Longitude: 10\u00b000'E~#Time reference: UTC+0~"
                        + "#GHI - Global irradiation [kJ/m2]"
                        + "~Date;Time;GHI;TEMP~01.06.2023;11:00;900;15~01.06.2023;11:30;450;15",
                "LATITUDE:;48,5~LONGITUDE:;10,0~time (UTC);Radiacao global (MJ/m\u00b2);Temperatura do ar (C);"
                        + "Temperatura do ponto de orvalho (C)~2023-06-01 11:00;0,9;15;3~2023-06-01 11:30;0,45;15;3",
                "valid_time,ssrd,t2m,latitude,longitude~2023-06-01 11:30:00,900000,288.15,48.5,10"
                        + "~2023-06-01 12:00:00,450000,288.15,48.5,10",
                "# lat=48.5 lon=10~PeriodEnd,PeriodStart,Period,AirTemp,Ghi,GtiFixedTilt"
                        + "~2023-06-01T11:30:00Z,2023-06-01T11:00:00Z,PT30M,15,500,600"
                        + "~2023-06-01T12:00:00Z,2023-06-01T11:30:00Z,PT30M,15,250,300",
                "latitude,longitude,utc_offset_seconds~48.5,10,7200~~"
                        + "time,temperature_2m,shortwave_radiation_instant (W/m\u00b2),"
                        + "global_tilted_irradiance (W/m\u00b2)~2023-06-01T13:15,15,500,1~2023-06-01T13:45,15,250,1",
                "latitude,longitude,utc_offset_seconds~48.5,10,0~~"
                        + "time,temperature_2m,direct_radiation,diffuse_radiation"
                        + "~2023-06-01T11:30,15,400,100~2023-06-01T12:00,15,50,200",
                "# Lat, Lon: 48.5, 10~# Units: time in UTC, radiation_surface in Wh/m\u00b2~"
                        + "time,local_time,radiation_surface,t2m"
                        + "~2023-06-01 11:00,2023-06-01 13:00,250,15~2023-06-01 11:30,2023-06-01 13:30,125,15",
                "7,Town,NA,1,48.5,10,40,\"Averaging Method: End of Period\"~ObservationTime(LST),GHI W/m2,GHI no corr,"
                        + "AmbientTemperature (deg C)~06/01/2023 12:30,500,1,15~06/01/2023 13:00,250,1,15",
                "7,Town,NA,1,48.5,10,40~Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),Dry-bulb (C)"
                        + "~06/01/2023,12:30,500,15~06/01/2023,13:00,250,15",
                "Downloaded weather~7,Town,NA,1,48.5,10,40~Time (LST),GHI,Temp~06/01/2023 12:00,500,15~"
                        + "06/01/2023 12:30,250,15",
                "Source,Lat,Lng,tz,Elevation,GHI Units,Version~NSRDB,48.5,10,1,400,w/m2,v3"
                        + "~Year,Month,Day,Hour,Minute,GHI,Temperature~2023,6,1,12,15,500,15~2023,6,1,12,45,250,15",
                "Lat,Lng,tz,Elevation,GHI Units,DNI Units,Version,Source~48.5,10,1,400,w/m2,w/m2,v3,NSRDB"
                        + "~Year,Month,Day,Hour,Minute,GHI,Temperature~2023,6,1,12,15,500,15~2023,6,1,12,45,250,15",
                "# lat=48.5 lon=-100~Year,DOY,MST,Global Horiz [W/m^2],Temp CM22 [deg C],Air Temperature [deg C]"
                        + "~2023,152,400,500,30,15~2023,152,430,250,30,15",
                "Lat (deg N):,48.5~Long (deg W):,100~"
                        + "DATE (MM/DD/YYYY),MST,Global PSP [W/m^2],Global PSP (Accumulated) [kWhr/m^2],"
                        + "Temperature @ 2m [deg C],Temperature @ 50m [deg C]~06/01/2023,04:00,500,1,15,9~"
                        + "06/01/2023,04:30,250,2,15,9",
                "-BEGIN HEADER-~NASA/POWER~Dates: 06/01/2023 in LST~Location: Latitude 48.5 Longitude -44~"
                        + "ALLSKY_SFC_SW_DWN Irradiance (MJ/hr)~-END HEADER-~YEAR,MO,DY,HR,MIN,ALLSKY_SFC_SW_DWN,T2M"
                        + "~2023,6,1,8,0,1.8,15~2023,6,1,8,30,0.9,15",
                "LOCATION,Town,-,X,Y,1,48.5,10,1,400~DATA PERIODS,1,2,Data,Sunday,6/1,6/1"
                        + "~2023,6,1,13,0,?,15,0,0,0,0,0,0,500,1,1~2023,6,1,13,30,?,15,0,0,0,0,0,0,250,1,1");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void unitZoneStampAndPlaceMayBeStatedInManyForms(String text) throws IOException {
        JsonNode found = check(text, BERLIN).json();

        assertThat(start(found)).isEqualTo("2023-06-01T11:00:00Z");
        assertThat(found.get("step_s").asInt()).isEqualTo(1800);
        assertThat(found.get("latitude").asDouble()).isEqualTo(48.5);
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isCloseTo(0.375, within(1e-6));
        assertThat(found.get("air_mean_c").asDouble()).isEqualTo(15);
    }

    @Test
    void aHemisphereMayBeNamedInPlaceOfASign() throws IOException {
        JsonNode found = check("Latitude: 33.9 S~Long (deg W):,70.6~time,ghi~2023-06-01 12:00,5~2023-06-01 13:00,5")
                .json();

        assertThat(found.get("latitude").asDouble()).isEqualTo(-33.9);
        assertThat(found.get("longitude").asDouble()).isEqualTo(-70.6);
    }

    /** At the pole, the midsummer sun stands 23.44 degrees high all day: 100 + 500 x 0.3978 W/m2 for two hours. */
    @Test
    void directNormalAndDiffuseLightAddUpUnderTheStationsSun() throws IOException {
        JsonNode found = check("Location,Latitude,Longitude,Time Zone,Source~1,90,0,0,IWEC"
                        + "~Year,Month,Day,Hour,Beam,Diffuse~1986,6,21,11,500,100~1986,6,21,12,500,100")
                .json();

        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isCloseTo(0.5978, within(0.001));
        assertThat(start(found)).isEqualTo("1986-06-21T11:00:00Z");
        assertThat(found.get("typical_year").asBoolean()).isTrue();
    }

    @Test
    void monthsOfDifferentYearsAreATypicalYearAlsoWhereStampsEndTheirHours() throws IOException {
        StringBuilder text = new StringBuilder("time end (UTC),ghi~");
        for (int month = 1; month <= 3; month++) {
            OffsetDateTime first = OffsetDateTime.parse((2021 - 4 * month) + "-0" + month + "-01T00:00Z");
            for (OffsetDateTime hour = first; hour.isBefore(first.plusMonths(1)); hour = hour.plusHours(1)) {
                text.append(hour.plusHours(1).toLocalDateTime()).append(hour.getHour() == 11 ? ",500~" : ",0~");
            }
        }
        JsonNode found = check(text.toString()).json();

        assertThat(found.get("typical_year").asBoolean()).isTrue();
        assertThat(found.get("missing_steps").asInt()).isZero();
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isEqualTo(45);
    }

    @Test
    void theMonthsOfATypicalYearMayBeCutInAnotherZone() throws IOException {
        StringBuilder text = new StringBuilder("Source,Time Zone~NSRDB,-7~Year,Month,Day,Hour,Minute,GHI~");
        for (LocalDateTime at = LocalDateTime.parse("2023-01-01T00:30"); at.getYear() == 2023; at = at.plusHours(1)) {
            text.append("%d,%d,%d,%d,30,%d~"
                    .formatted(
                            2000 + at.plusHours(7).getMonthValue() * 7 % 17,
                            at.getMonthValue(),
                            at.getDayOfMonth(),
                            at.getHour(),
                            at.getHour() / 4 == 3 ? 500 : 0));
        }
        JsonNode found = check(text.toString()).json();

        assertThat(found.get("typical_year").asBoolean()).isTrue();
        assertThat(found.get("missing_steps").asInt()).isZero();
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isEqualTo(730);
    }

    @Test
    void readsTheFixedFieldsOfTmy2() throws IOException {
        String row = "~ 620601%d00000000%04d?00400?00100?0" + "0".repeat(32) + "0150" + "0".repeat(71);
        JsonNode found = check(" 12345 TWO WORDS   FL  -5 N 25 48 W  80 15     2" + row.formatted(12, 500)
                        + row.formatted(13, 250))
                .json();

        assertThat(found.get("start").asText()).isEqualTo("2004-06-01T11:00:00-05:00");
        assertThat(found.get("longitude").asDouble()).isEqualTo(-80.25);
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isEqualTo(0.75);
        assertThat(found.get("air_mean_c").asDouble()).isEqualTo(15);
    }

    @Test
    void readsTheUnnamedColumnsOfSurfrad() throws IOException {
        String row = "~ 2023 152 6 1 18 %d 18.0 20.0 %d 0" + " 1.0 0".repeat(14) + " 15.0 0" + " 1.0 0".repeat(4);
        JsonNode found = check(" Town~ 37.70 105.92 2317 m version 1" + row.formatted(1, 600) + row.formatted(2, 300))
                .json();

        assertThat(start(found)).isEqualTo("2023-06-01T18:00:00Z");
        assertThat(found.get("longitude").asDouble()).isEqualTo(-105.92);
        assertThat(found.get("ghi_kwh_per_m2").asDouble()).isEqualTo(0.015);
        assertThat(found.get("air_mean_c").asDouble()).isEqualTo(15);
    }

    @Test
    void refusesWeatherWithoutGlobalLightAsSuch() {
        assertThatThrownBy(() -> FileCheck.check(resource("direct-only.csv"), List.of()))
                .hasMessageContaining("weather without global horizontal irradiance");
        for (String name : List.of("DNI", "global_tilted_irradiance (W/m2)", "GlobInc")) {
            assertThatThrownBy(() -> check("time," + name + "~2023-06-01 12:00,500~2023-06-01 13:00,250"))
                    .hasMessageContaining("weather without global horizontal irradiance");
        }
    }

    @Test
    void refusesAirThatIsTooHotUntilItsUnitIsNamed() throws IOException {
        String rows = "~2023-06-01 12:00,50,68~2023-06-01 13:00,25,86";

        assertThatThrownBy(() -> check("time,ghi,temp" + rows)).hasMessageContaining("add (F) to its name");
        assertThat(check("time,ghi,temp (F)" + rows).json().get("air_mean_c").asDouble())
                .isEqualTo(25);
    }

    @Test
    void refusesAUnitOrAClockThatItCannotConvert() {
        String rows = "~2023-06-01 12:00,50~2023-06-01 13:00,25";

        assertThatThrownBy(() -> check("time,GHI (Btu/ft2)" + rows)).hasMessageContaining("unit that FeedCap does not");
        assertThatThrownBy(() -> check("# Time reference: True solar time (TST)~time,GHI" + rows))
                .hasMessageContaining("true solar time");
    }

    private static Instant start(JsonNode found) {
        return OffsetDateTime.parse(found.get("start").asText()).toInstant();
    }

    private static Path resource(String name) throws URISyntaxException {
        return Path.of(requireNonNull(WeatherStatementsTest.class.getResource("weather/" + name))
                .toURI());
    }

    private Findings check(String text, String... sets) throws IOException {
        return FileCheck.check(
                Files.writeString(folder.resolve("weather.txt"), text.replace('~', '\n')), List.of(sets));
    }
}
