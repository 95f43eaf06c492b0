package org.feedcap.input.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's encoders write the bytes. */
class DecodedTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeComesBackWithOrWithoutAMark(String charset) {
        for (String text :
                List.of("a,1", "Zähler;kWh\r\n1;2\n", "# 低压电网的光伏承载力\na: 1", "время,kw\n0:00,1.5\n", "a \uFFFD b")) {
            for (String mark : List.of("", "\uFEFF")) {
                DecodedText decoded = DecodedText.of((mark + text).getBytes(Charset.forName(charset)));
                assertThat(decoded.text()).isEqualTo(text);
                assertThat(decoded.codePage()).isEmpty();
            }
        }
    }

    @Test
    void lineEndsTellTheMacFromWindows() {
        assertThat(DecodedText.of("Zähler\rfür\r".getBytes(Charset.forName("x-MacRoman")))
                        .text())
                .isEqualTo("Zähler\rfür\r");
        for (String text : List.of("Zähler in €\r\n", "name: “a”", "Zähler\rfür\r")) {
            DecodedText decoded = DecodedText.of(text.getBytes(Charset.forName("windows-1252")));
            assertThat(decoded.text()).isEqualTo(text);
            assertThat(decoded.codePage()).contains("Windows-1252");
        }
    }

    @Test
    void aFileMayHoldUtf8AndACodePage() {
        String bytes = new String("Süd\n".getBytes(UTF_8), ISO_8859_1) + "Höhe\n";
        assertThat(DecodedText.of(bytes.getBytes(ISO_8859_1)).text()).isEqualTo("Süd\nHöhe\n");
    }

    @Test
    void strayZerosMakeNoUtf16() {
        for (String text : List.of("", "a", "1\0;2\n", "1\0\0\0;2\0\0\0\n")) {
            assertThat(DecodedText.of(text.getBytes(UTF_8)).text()).isEqualTo(text);
        }
    }
}
