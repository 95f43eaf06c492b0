package org.feedcap.fmu.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.ZipOutputStream;
import org.feedcap.fmu.internal.runtime.ModelDefinition;

/** The files of one FMU. The same contents and the same build of FeedCap give the same bytes. */
public final class FmuArchive extends Zip {
    private final FmuContents contents;
    private final FmiVersion version;
    private final String token;

    public FmuArchive(FmuContents contents, FmiVersion version) {
        this.contents = contents;
        this.version = version;
        // With the build in the token, a saved state never reaches a binary that lays it out differently.
        token = "{" + UUID.nameUUIDFromBytes(contents.definition().toBytes(Platform.buildId())) + "}";
    }

    /** FMI 2's GUID, FMI 3's instantiation token. */
    public String token() {
        return token;
    }

    public String name() {
        return contents.name();
    }

    public ModelDefinition definition() {
        return contents.definition();
    }

    /** Writes the model definition where an unpacked FMU has it, and returns that resource folder. */
    public Path unpackResources(Path folder) throws IOException {
        Path resources = Files.createDirectories(folder.resolve("resources"));
        Files.write(resources.resolve("model.bin"), contents.definition().toBytes(token));
        return resources;
    }

    @Override
    void writeEntries(ZipOutputStream zip) throws IOException {
        DescriptionWriter description = version == FmiVersion.FMI_2 ? new Fmi2Description() : new Fmi3Description();
        add("modelDescription.xml", description.write(contents, token), zip);
        add("documentation/index.html", FmuPage.write(contents, version), zip);
        add("documentation/" + FmuPage.LICENCES, Platform.licences(), zip);
        add("resources/model.bin", contents.definition().toBytes(token), zip);
        for (Platform platform : Platform.built()) {
            for (String path : platform.paths(version, contents.modelIdentifier())) {
                add(path, platform.binary(), zip);
            }
        }
    }
}
