package org.feedcap.input.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Packs and unpacks pages in plain Java. Parquet's own codecs need Hadoop and native libraries. */
public final class ParquetCodecs implements CompressionCodecFactory {
    static final Set<CompressionCodecName> READABLE = Set.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    /** Writers make pages of about 1 MB. A damaged file may claim any size. */
    private static final long LARGEST_PAGE_BYTES = Runtime.getRuntime().maxMemory() / 8;

    /** Higher levels cost much time and save next to nothing on measurements. */
    private static final int GZIP_LEVEL = 4;

    /** Only gzip is written: Java 24 and later print a warning when the other codecs are used. */
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        if (codec != CompressionCodecName.GZIP) {
            throw new IllegalArgumentException(codec.name());
        }
        return new Packer();
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new Unpacker(codec);
    }

    @Override
    public void release() {}

    private static byte[] array(BytesInput bytes) throws IOException {
        return bytes.toInputStream().readNBytes(Math.toIntExact(bytes.size()));
    }

    private static final class Packer implements BytesInputCompressor {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            GzipParameters parameters = new GzipParameters();
            parameters.setCompressionLevel(GZIP_LEVEL);
            parameters.setBufferSize(1 << 14);
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new GzipCompressorOutputStream(packed, parameters)) {
                out.write(array(page));
            }
            return BytesInput.from(packed.toByteArray());
        }

        @Override
        public CompressionCodecName getCodecName() {
            return CompressionCodecName.GZIP;
        }

        @Override
        public void release() {}
    }

    private record Unpacker(CompressionCodecName codec) implements BytesInputDecompressor {
        @Override
        public BytesInput decompress(BytesInput page, int plainBytes) throws IOException {
            if (plainBytes > LARGEST_PAGE_BYTES) {
                throw new IOException("A page is too large.");
            }
            return switch (codec) {
                case UNCOMPRESSED -> page;
                case SNAPPY -> unpacked(new SnappyDecompressor(), page, plainBytes);
                case ZSTD -> unpacked(new ZstdDecompressor(), page, plainBytes);
                case LZ4_RAW -> unpacked(new Lz4Decompressor(), page, plainBytes);
                case GZIP -> {
                    try (InputStream in = new GZIPInputStream(page.toInputStream())) {
                        yield BytesInput.from(in.readNBytes(plainBytes));
                    }
                }
                default -> throw new IOException(codec + " is not read.");
            };
        }

        private static BytesInput unpacked(Decompressor codec, BytesInput page, int plainBytes) throws IOException {
            byte[] packed = array(page);
            byte[] plain = new byte[plainBytes];
            return plainBytes == 0
                    ? BytesInput.empty()
                    : BytesInput.from(plain, 0, codec.decompress(packed, 0, packed.length, plain, 0, plainBytes));
        }

        @Override
        public void decompress(ByteBuffer page, int packedBytes, ByteBuffer plain, int plainBytes) throws IOException {
            plain.put(array(decompress(BytesInput.from(page.slice().limit(packedBytes)), plainBytes)));
        }

        @Override
        public void release() {}
    }
}
