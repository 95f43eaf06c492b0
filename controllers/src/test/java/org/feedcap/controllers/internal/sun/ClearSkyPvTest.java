package org.feedcap.controllers.internal.sun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected figures are pvlib 0.16.1's: NREL's SPA, Ineichen at sea level and turbidity 3, and an isotropic sky. */
class ClearSkyPvTest {
    @ParameterizedTest
    @CsvSource({
        "2013-06-21T11:02:30Z, 52.21, 14.12, 35, 180, 61.228, 178.657, 881.7, 891.0, 997.2",
        "2013-12-21T09:32:30Z, 52.21, 14.12, 35, 180, 11.959, 159.176, 146.7, 498.8, 389.0",
        "2023-03-20T06:47:30Z, 48.4, 10.5, 30, 90, 13.313, 105.762, 167.8, 528.4, 398.6",
        "2024-01-15T02:02:30Z, -37.81, 144.96, 25, 0, 72.455, 21.090, 1034.6, 966.9, 1070.0",
        "2024-07-01T05:17:30Z, -37.81, 144.96, 25, 300, 16.808, 318.732, 223.0, 590.3, 433.3",
        "2030-09-10T22:32:30Z, 34.05, -118.24, 20, 225, 42.204, 241.268, 661.2, 852.8, 836.4",
        "2021-06-21T22:02:30Z, 69.65, 18.96, 45, 180, 3.623, 349.990, 15.6, 100.7, 8.4",
        "1999-04-05T05:32:30Z, 1.35, 103.82, 10, 180, 82.301, 306.426, 1044.7, 941.7, 1018.6"
    })
    void agreesWithPvlib(
            Instant time,
            double latitude,
            double longitude,
            double tilt,
            double azimuth,
            double sunElevation,
            double sunAzimuth,
            double globalWm2,
            double directWm2,
            double planeWm2) {
        long epochS = time.getEpochSecond();
        Sun sun = new Sun(latitude, longitude);
        Direction direction = sun.direction(epochS);
        double cosineOfError = direction.dot(Direction.facing(90 - sunElevation, sunAzimuth));
        assertThat(Math.toDegrees(Math.acos(Math.min(1, cosineOfError)))).isLessThan(0.02);

        Irradiance light = Irradiance.ineichenPerez(direction, Sun.extraterrestrialWm2(epochS), 3);
        assertThat(light.globalWm2()).isCloseTo(globalWm2, within(0.5));
        assertThat(light.directNormalWm2()).isCloseTo(directWm2, within(1.0));

        var roof = new ClearSkyPv(new ClearSkyPv.Roof(sun, Direction.facing(tilt, azimuth), 3));
        double kwPerKwp = roof.dayKwPerKwp(epochS / 86_400)[(int) (epochS % 86_400 / ClearSkyPv.SLOT_S)];
        assertThat(1000 * kwPerKwp).isCloseTo(planeWm2, within(0.5));
    }

    @Test
    void givesPowerInExactlyTheSlotsWithTheSunUp() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            Sun sun = new Sun(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
            long day = random.nextLong(15_000, 25_000);
            double[] slots = new ClearSkyPv(new ClearSkyPv.Roof(sun, Direction.facing(0, 180), 3)).dayKwPerKwp(day);
            for (int slot = 0; slot < slots.length; slot++) {
                double up = sun.direction(day * 86_400.0 + (slot + 0.5) * ClearSkyPv.SLOT_S)
                        .up();
                assertThat(slots[slot] > 0).isEqualTo(up > 0);
            }
        }
    }

    @Test
    void isDarkThroughThePolarNight() {
        var roof = new ClearSkyPv(new ClearSkyPv.Roof(new Sun(69.65, 18.96), Direction.facing(45, 180), 3));
        assertThat(roof.dayKwPerKwp(LocalDate.parse("2021-12-21").toEpochDay())).containsOnly(0);
    }
}
