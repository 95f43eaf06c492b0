package org.feedcap.input.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The expected texts are worked out by hand, or come from the JDK's formatter. */
class NumberTextTest {
    @Test
    void numbersHaveNoExponentNoZerosAtTheEndAndNoNegativeZero() {
        assertThat(NumberText.plain(1e-7)).isEqualTo("0.0000001");
        assertThat(NumberText.plain(2e10)).isEqualTo("20000000000");
        assertThat(NumberText.rounded(-0.001, 2)).isEqualTo("0");
        assertThat(NumberText.rounded(1.005, 2)).isEqualTo("1.01");
        assertThat(NumberText.significant(0.1 + 0.2, 15)).isEqualTo("0.3");
        assertThat(NumberText.significant(123_456, 4)).isEqualTo("123500");
        assertThat(NumberText.significant(Double.NaN, 4)).isEqualTo("NaN");
    }

    @Test
    void roundingAgreesWithTheFormatter() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = random.nextInt(-100_000, 100_000) / (i % 2 == 0 ? 200.0 : 7.0);
            assertThat(new BigDecimal(NumberText.rounded(value, 2)))
                    .isEqualByComparingTo(String.format(Locale.ROOT, "%.2f", value));
        }
    }

    @Test
    void countsAndLists() {
        assertThat(NumberText.count(1, "day")).isEqualTo("1 day");
        assertThat(NumberText.count(0, "day")).isEqualTo("0 days");
        assertThat(NumberText.listed(List.of("a", "b"), 2, ", ")).isEqualTo("a, b");
        assertThat(NumberText.listed(List.of("a", "b", "c"), 2, "; ")).isEqualTo("a; b and 1 more");
    }
}
