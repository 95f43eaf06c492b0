package org.feedcap.study.internal.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.simulation.internal.results.InputFile;

/** The jars that FeedCap consists of, which worker processes are started from. */
public record ProgramJars(List<Path> classPath) {

    /** The jar that holds this class, with those that its manifest names; or the class path, if it is in no jar. */
    public static ProgramJars of(Class<?> main) {
        Path mainJar = ChildJvm.location(main);
        if (!Files.isRegularFile(mainJar)) {
            return new ProgramJars(
                    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                            .map(Path::of)
                            .filter(Files::exists)
                            .toList());
        }
        try (JarFile jar = new JarFile(mainJar.toFile())) {
            String named = jar.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            Stream<Path> others = Stream.ofNullable(named)
                    .flatMap(list -> Stream.of(list.strip().split(" +")))
                    .map(mainJar::resolveSibling);
            return new ProgramJars(Stream.concat(Stream.of(mainJar), others)
                    .filter(Files::exists)
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + mainJar, e);
        }
    }

    public String joined() {
        return classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    /** Changes with the code, which the version alone does not in a checkout. A library's name holds its version. */
    String build() {
        StringJoiner lines = new StringJoiner("\n");
        for (Path entry : classPath) {
            String name = String.valueOf(entry.getFileName());
            lines.add(name);
            if (name.startsWith("feedcap") && Files.isRegularFile(entry)) {
                lines.add(InputFile.sha256(entry));
            }
        }
        return RunManifest.sha256(lines.toString());
    }
}
