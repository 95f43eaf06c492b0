package org.feedcap.fmu.internal.runtime;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells the one binary which model to be. An FMU holds it as {@code resources/model.bin}.
 *
 * <p>An instance keeps all its values in one array: the time, then the variables in this order with arrays spread out.
 * A value reference is an index into it.
 *
 * @param kind chooses the model; see {@link FmuModels}
 * @param payload whatever else that kind of model needs
 */
public record ModelDefinition(String kind, List<Variable> variables, byte[] payload) {
    public static final int TIME_REFERENCE = 0;

    /** The bound on time: over 3,000 years either way; calendars need not reckon with more. */
    public static final double LATEST_S = 1e11;

    private static final int FORMAT = 1;

    /** The reference of a scalar, or of an array's first element; -1 if there is no such variable. */
    public int referenceOf(String name) {
        int reference = TIME_REFERENCE + 1;
        for (Variable variable : variables) {
            if (variable.name().equals(name)) {
                return reference;
            }
            reference += variable.size();
        }
        return -1;
    }

    /** The variable behind each reference; the time has none. */
    Variable[] byReference() {
        List<Variable> spread = new ArrayList<>();
        for (Variable variable : variables) {
            for (int i = 0; i < variable.size(); i++) {
                spread.add(variable);
            }
        }
        Variable[] byReference = new Variable[spread.size() + 1];
        for (int i = 0; i < spread.size(); i++) {
            byReference[i + 1] = spread.get(i);
        }
        return byReference;
    }

    /** The token is the FMU's GUID: it ties this file to the description written with it. */
    public byte[] toBytes(String token) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT);
            out.writeUTF(token);
            out.writeUTF(kind);
            out.writeInt(variables.size());
            for (Variable variable : variables) {
                write(variable, out);
            }
            out.writeInt(payload.length);
            out.write(payload);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return Checksum.appendTo(bytes.toByteArray());
    }

    static ModelDefinition read(byte[] bytes, String token) throws IOException {
        if (!Checksum.holdsFor(bytes)) {
            throw new RefusedCall("resources/model.bin is damaged; unpack the FMU again");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (in.readInt() != FORMAT) {
            throw new RefusedCall("resources/model.bin was written by another version of FeedCap than this binary");
        }
        String ownToken = in.readUTF();
        if (!ownToken.equals(token)) {
            throw new RefusedCall("this FMU's GUID or instantiation token is " + ownToken + ", not '" + token + "'");
        }
        String kind = in.readUTF();
        List<Variable> variables = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            variables.add(readVariable(in));
        }
        byte[] payload = new byte[in.readInt()];
        in.readFully(payload);
        return new ModelDefinition(kind, variables, payload);
    }

    /** Units and descriptions are for people, who find them in modelDescription.xml. */
    private static void write(Variable variable, DataOutputStream out) throws IOException {
        out.writeUTF(variable.name());
        out.writeUTF(variable.role().name());
        out.writeUTF(variable.type().name());
        out.writeInt(variable.length());
        out.writeDouble(variable.start());
        out.writeDouble(variable.min());
        out.writeDouble(variable.max());
    }

    private static Variable readVariable(DataInputStream in) throws IOException {
        String name = in.readUTF();
        Variable.Role role = Variable.Role.valueOf(in.readUTF());
        Variable.Type type = Variable.Type.valueOf(in.readUTF());
        return new Variable(name, role, type, in.readInt(), "", in.readDouble(), in.readDouble(), in.readDouble(), "");
    }
}
