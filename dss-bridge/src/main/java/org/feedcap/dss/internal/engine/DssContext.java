package org.feedcap.dss.internal.engine;

import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One instance of OpenDSS with a circuit of its own, for one thread at a time. Complex arrays alternate real and
 * imaginary parts. Names come back in lower case.
 */
public final class DssContext implements AutoCloseable {
    private static final short OFF = 0;
    private static final short ON = 1;
    private static final int CONTROLS_UNSETTLED = 485;

    /** The control queue is a table with a header, and the device in its last column. */
    private static final int QUEUE_COLUMNS = 6;

    private final ResultBuffer doubles = new ResultBuffer();
    private final ResultBuffer ints = new ResultBuffer();
    private long handle;
    private List<String> unsettled = List.of();

    /** A load shape as the engine holds it. The interval is 0 where each point has its own hour. */
    public record LoadShape(double intervalS, boolean actual, double[] active, double[] reactive, double[] hours) {}

    /** What a control or a protective device, named without its class, will do once its delay is over. */
    public record PendingAction(int handle, String device) {}

    /** Starts an engine that looks for relative paths in this folder and writes its files there. */
    public DssContext(Path folder) {
        this();
        DssApi.ctx_DSS_Set_DataPath(handle, bytes(folder.toAbsolutePath().toString()));
    }

    DssContext() {
        // Creating and freeing a context touches the engine's global state.
        synchronized (DssContext.class) {
            handle = DssApi.ctx_New();
            DssApi.ctx_DSS_Set_AllowChangeDir(handle, OFF);
            DssApi.ctx_DSS_Set_AllowEditor(handle, OFF);
            DssApi.ctx_DSS_Set_AllowForms(handle, OFF);
            DssApi.ctx_DSS_Set_AllowDOScmd(handle, OFF);
            DssApi.ctx_DSS_Set_COMErrorResults(handle, OFF);
        }
    }

    /** Runs one command of the script language, or throws {@link DssException}. */
    public void run(String command) {
        DssApi.ctx_Text_Set_Command(context(), bytes(command));
        check();
    }

    /** Runs a command whose failure does not matter, and tells whether it worked. */
    public boolean attempt(String command) {
        DssApi.ctx_Text_Set_Command(context(), bytes(command));
        return error() == null;
    }

    /** The value of an option of the Set command. */
    public String option(String name) {
        run("get " + name);
        return lower(text(DssApi.ctx_Text_Get_Result(context())));
    }

    /** The value of any object's property, named as "class.name.property". */
    public String query(String property) {
        int last = property.lastIndexOf('.');
        if (property.indexOf('.', property.indexOf('.') + 1) < last) {
            // The engine's own query ends a name at its first dot.
            run("select \"" + property.substring(0, last) + '"');
            return property(property.substring(last + 1));
        }
        run("? \"" + property + '"');
        return lower(text(DssApi.ctx_Text_Get_Result(context())));
    }

    /** The class that a continuation line would edit. */
    public String activeClass() {
        String name = text(DssApi.ctx_ActiveClass_Get_ActiveClassName(context()));
        return error() == null ? lower(name) : "";
    }

    /** The object that a continuation line would edit, without its class. */
    public String activeObject() {
        String name = text(DssApi.ctx_ActiveClass_Get_Name(context()));
        return error() == null ? lower(name) : "";
    }

    /** The objects of one class, without the class's name. */
    public List<String> objects(String className) {
        DssApi.ctx_DSS_SetActiveClass(context(), bytes(className));
        return names(DssApi::ctx_ActiveClass_Get_AllNames);
    }

    /** All circuit elements as "class.name", disabled ones too. A name's place here is what {@link #select} takes. */
    public List<String> elements() {
        return names(DssApi::ctx_Circuit_Get_AllElementNames);
    }

    /** All nodes as "bus.number". The order holds only until an element is added, moved or disabled. */
    public List<String> nodes() {
        return names(DssApi::ctx_Circuit_Get_YNodeOrder);
    }

    /** Writes the complex volts to earth, in the order of {@link #nodes}. */
    public void nodeVolts(double[] into) {
        doubles.doubles(context(), DssApi::ctx_Circuit_Get_YNodeVarray, into);
    }

    /** Chooses the element that the methods from here to {@link #powers} refer to. */
    public void select(int element) {
        DssApi.ctx_Circuit_SetCktElementIndex(context(), element);
    }

    public String property(String name) {
        DssApi.ctx_DSSProperty_Set_Name(context(), bytes(name));
        String value = text(DssApi.ctx_DSSProperty_Get_Val(context()));
        check();
        return lower(value);
    }

    /** NaN where the engine's value is no finite number. */
    public double number(String property) {
        try {
            return Double.parseDouble(property(property));
        } catch (NumberFormatException infiniteOrUnset) {
            return Double.NaN;
        }
    }

    /** A state variable of the selected plant; NaN if it has no such one. */
    public double variable(String name) {
        run("variable name=" + name);
        String value = text(DssApi.ctx_Text_Get_Result(context()));
        return value.isEmpty() ? Double.NaN : Double.parseDouble(value);
    }

    public boolean isEnabled() {
        return DssApi.ctx_CktElement_Get_Enabled(context()) != 0;
    }

    /** Whether this conductor of the first terminal, counted from 1, has been opened. */
    public boolean isOpen(int conductor) {
        return isOpen(1, conductor);
    }

    /** The same for any terminal. Conductor 0 asks whether any is open. */
    public boolean isOpen(int terminal, int conductor) {
        return DssApi.ctx_CktElement_IsOpen(context(), terminal, conductor) != 0;
    }

    /** Unlike the commands Enable and Disable, this is no Edit, and so has no side effects. */
    public void setEnabled(boolean enabled) {
        DssApi.ctx_CktElement_Set_Enabled(context(), enabled ? ON : OFF);
    }

    public int terminals() {
        return DssApi.ctx_CktElement_Get_NumTerminals(context());
    }

    public int phases() {
        return DssApi.ctx_CktElement_Get_NumPhases(context());
    }

    /** Conductors in each terminal. */
    public int conductors() {
        return DssApi.ctx_CktElement_Get_NumConductors(context());
    }

    /** One for each terminal, with the nodes that the script names. */
    public String[] buses() {
        return names(DssApi::ctx_CktElement_Get_BusNames).toArray(String[]::new);
    }

    public double normalAmps() {
        return DssApi.ctx_CktElement_Get_NormalAmps(context());
    }

    /** Terminal by terminal, each conductor's place in {@link #nodes} counted from 1; 0 is earth. */
    public int[] nodeNumbers() {
        return checked(ints.ints(context(), DssApi::ctx_CktElement_Get_NodeRef));
    }

    /** The element's complex admittance matrix in siemens, column by column. */
    public double[] admittance() {
        return checked(doubles.doubles(context(), DssApi::ctx_CktElement_Get_Yprim));
    }

    /** Writes the complex amps into each conductor, and returns how many numbers that took. */
    public int currents(double[] into) {
        return doubles.doubles(context(), DssApi::ctx_CktElement_Get_Currents, into);
    }

    /** Writes kW and kvar into each conductor, and returns how many numbers that took. */
    public int powers(double[] into) {
        return doubles.doubles(context(), DssApi::ctx_CktElement_Get_Powers, into);
    }

    public LoadShape loadShape(String name) {
        long context = context();
        DssApi.ctx_LoadShapes_Set_Name(context, bytes(name));
        check();
        return checked(new LoadShape(
                DssApi.ctx_LoadShapes_Get_SInterval(context),
                DssApi.ctx_LoadShapes_Get_UseActual(context) != 0,
                doubles.doubles(context, DssApi::ctx_LoadShapes_Get_Pmult),
                doubles.doubles(context, DssApi::ctx_LoadShapes_Get_Qmult),
                doubles.doubles(context, DssApi::ctx_LoadShapes_Get_TimeArray)));
    }

    public int loadShapeCount() {
        return DssApi.ctx_LoadShapes_Get_Count(context());
    }

    /** Makes a load shape, counted from 0, give the same at all times. Each array holds one value. */
    public void setOnlyPoint(int shape, double[] active, double @Nullable [] reactive) {
        DssApi.ctx_LoadShapes_Set_idx(context(), shape + 1);
        DssApi.ctx_LoadShapes_Set_Points(context(), 1, 0, active, reactive, OFF, OFF, 1);
    }

    public int loadCount() {
        return DssApi.ctx_Loads_Get_Count(context());
    }

    /** Sets a Load, counted from 0. The kW go first, because writing them rewrites kvar from the power factor. */
    public void setLoad(int load, double kw, double kvar) {
        long context = context();
        DssApi.ctx_Loads_Set_idx(context, load + 1);
        DssApi.ctx_Loads_Set_kW(context, kw);
        DssApi.ctx_Loads_Set_kvar(context, kvar);
    }

    /** Sets the irradiance of a PVSystem, counted from 0. */
    public void setIrradiance(int plant, double kwPerM2) {
        DssApi.ctx_PVSystems_Set_idx(context(), plant + 1);
        DssApi.ctx_PVSystems_Set_Irradiance(context(), kwPerM2);
    }

    /** The pu of every Vsource. */
    public double[] sourcesPu() {
        double[] pu = new double[DssApi.ctx_Vsources_Get_Count(context())];
        for (int source = 0; source < pu.length; source++) {
            DssApi.ctx_Vsources_Set_idx(context(), source + 1);
            pu[source] = DssApi.ctx_Vsources_Get_pu(context());
        }
        return checked(pu);
    }

    public void setSourcePu(int source, double pu) {
        DssApi.ctx_Vsources_Set_idx(context(), source + 1);
        DssApi.ctx_Vsources_Set_pu(context(), pu);
    }

    /** In a mode with time, makes the next solution the step that starts here. */
    public void setClock(double startS, double stepS) {
        DssApi.ctx_Solution_Set_StepSize(context(), stepS);
        DssApi.ctx_Solution_Set_dblHour(context(), startS / 3600);
        // Seconds worked out from the hour would be rounded, and a delay of whole steps could run out one step late.
        DssApi.ctx_Solution_Set_Seconds(context(), startS % 3600);
    }

    /** Makes the next solution start afresh, not from the last one's voltages. */
    public void forgetSolution() {
        DssApi.ctx_YMatrix_Set_SolutionInitialized(context(), OFF);
    }

    /** Solves, and tells whether both the power flow and the controls settled. */
    public boolean solve() {
        check();
        DssApi.ctx_Solution_Solve(context());
        return converged();
    }

    /** Solves the power flow alone: no control acts, no time passes and no storage fills. */
    public boolean solveWithoutControls() {
        check();
        DssApi.ctx_Solution_InitSnap(context());
        DssApi.ctx_Solution_SolveNoControl(context());
        return converged();
    }

    /** If the last solution ran out of control iterations, the controls that would still act, without their class. */
    public List<String> unsettledControls() {
        return unsettled;
    }

    /** Lets every enabled control look at the circuit and queue its action. None is carried out. */
    public void sampleControls() {
        DssApi.ctx_Solution_SampleControlDevices(context());
        check();
    }

    /** The control queue. */
    public List<PendingAction> pendingActions() {
        return names(DssApi::ctx_CtrlQueue_Get_Queue).stream()
                .skip(1)
                .map(row -> row.split(",", QUEUE_COLUMNS))
                .map(cells -> new PendingAction(Integer.parseInt(cells[0].strip()), cells[QUEUE_COLUMNS - 1].strip()))
                .toList();
    }

    public void cancel(PendingAction action) {
        DssApi.ctx_CtrlQueue_Delete(context(), action.handle());
    }

    private boolean converged() {
        unsettled = List.of();
        int error = DssApi.ctx_Error_Get_Number(context());
        if (error != 0) {
            // After an error the engine refuses to solve until it has been given a command.
            run("");
            if (error == CONTROLS_UNSETTLED) {
                DssApi.ctx_Solution_SampleControlDevices(context());
                unsettled = pendingActions().stream().map(PendingAction::device).toList();
            }
            return false;
        }
        return DssApi.ctx_Solution_Get_Converged(context()) != 0;
    }

    List<String> classNames() {
        return names(DssApi::ctx_DSS_Get_Classes);
    }

    List<String> propertyNames() {
        return names(DssApi::ctx_DSSElement_Get_AllPropertyNames);
    }

    List<String> commandNames() {
        return IntStream.rangeClosed(1, DssApi.ctx_DSS_Executive_Get_NumCommands(context()))
                .mapToObj(number -> lower(text(DssApi.ctx_DSS_Executive_Get_Command(context(), number))))
                .toList();
    }

    List<String> optionNames() {
        return IntStream.rangeClosed(1, DssApi.ctx_DSS_Executive_Get_NumOptions(context()))
                .mapToObj(number -> lower(text(DssApi.ctx_DSS_Executive_Get_Option(context(), number))))
                .toList();
    }

    @Override
    public void close() {
        if (handle != 0) {
            DssApi.DSS_Dispose_PDouble(doubles.address());
            DssApi.DSS_Dispose_PInteger(ints.address());
            doubles.close();
            ints.close();
            synchronized (DssContext.class) {
                DssApi.ctx_Dispose(handle);
            }
            handle = 0;
        }
    }

    private long context() {
        if (handle == 0) {
            throw new IllegalStateException("This OpenDSS context is closed");
        }
        return handle;
    }

    private List<String> names(ResultBuffer.Getter getter) {
        return checked(ResultBuffer.strings(context(), getter)).stream()
                .map(DssContext::lower)
                .toList();
    }

    private <T> T checked(T result) {
        check();
        return result;
    }

    private void check() {
        String error = error();
        if (error != null) {
            throw new DssException(error);
        }
    }

    /** Errors wait in a slot until they are asked for; asking empties it. */
    private @Nullable String error() {
        return DssApi.ctx_Error_Get_Number(context()) == 0 ? null : text(DssApi.ctx_Error_Get_Description(context()));
    }

    private static String text(@Nullable Pointer validUntilNextCall) {
        return validUntilNextCall == null ? "" : validUntilNextCall.getString(0, "UTF-8");
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    private static byte[] bytes(String text) {
        return (text + '\0').getBytes(StandardCharsets.UTF_8);
    }
}
