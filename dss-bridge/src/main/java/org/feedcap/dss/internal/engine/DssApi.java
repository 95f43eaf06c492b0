package org.feedcap.dss.internal.engine;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code dss_capi_ctx.h} that we use, directly mapped. Pointers travel as {@code long}, C booleans as
 * {@code short}, text as zero-terminated UTF-8. An array result goes into a buffer that the engine grows as needed.
 */
final class DssApi {
    static {
        Native.register(DssApi.class, EngineLibrary.load());
    }

    private DssApi() {}

    static native long ctx_New();

    static native void ctx_Dispose(long context);

    static native void DSS_Dispose_PDouble(long buffer);

    static native void DSS_Dispose_PInteger(long buffer);

    static native void DSS_Dispose_PPAnsiChar(long buffer, int allocated);

    static native void ctx_DSS_Set_AllowChangeDir(long context, short allow);

    static native void ctx_DSS_Set_AllowEditor(long context, short allow);

    static native void ctx_DSS_Set_AllowForms(long context, short allow);

    static native void ctx_DSS_Set_AllowDOScmd(long context, short allow);

    static native void ctx_DSS_Set_COMErrorResults(long context, short padEmptyArrays);

    static native void ctx_DSS_Set_DataPath(long context, byte[] folder);

    static native int ctx_DSS_SetActiveClass(long context, byte[] name);

    static native void ctx_DSS_Get_Classes(long context, long buffer, long sizes);

    static native int ctx_DSS_Executive_Get_NumCommands(long context);

    static native Pointer ctx_DSS_Executive_Get_Command(long context, int number);

    static native int ctx_DSS_Executive_Get_NumOptions(long context);

    static native Pointer ctx_DSS_Executive_Get_Option(long context, int number);

    static native int ctx_Error_Get_Number(long context);

    static native Pointer ctx_Error_Get_Description(long context);

    static native void ctx_Text_Set_Command(long context, byte[] command);

    static native Pointer ctx_Text_Get_Result(long context);

    static native Pointer ctx_ActiveClass_Get_ActiveClassName(long context);

    static native Pointer ctx_ActiveClass_Get_Name(long context);

    static native void ctx_ActiveClass_Get_AllNames(long context, long buffer, long sizes);

    static native void ctx_DSSElement_Get_AllPropertyNames(long context, long buffer, long sizes);

    static native void ctx_DSSProperty_Set_Name(long context, byte[] name);

    static native Pointer ctx_DSSProperty_Get_Val(long context);

    static native void ctx_Circuit_Get_AllElementNames(long context, long buffer, long sizes);

    static native void ctx_Circuit_Get_YNodeOrder(long context, long buffer, long sizes);

    static native void ctx_Circuit_Get_YNodeVarray(long context, long buffer, long sizes);

    static native void ctx_Circuit_SetCktElementIndex(long context, int index);

    static native short ctx_CktElement_Get_Enabled(long context);

    static native short ctx_CktElement_IsOpen(long context, int terminal, int conductor);

    static native void ctx_CktElement_Set_Enabled(long context, short enabled);

    static native int ctx_CktElement_Get_NumTerminals(long context);

    static native int ctx_CktElement_Get_NumPhases(long context);

    static native int ctx_CktElement_Get_NumConductors(long context);

    static native double ctx_CktElement_Get_NormalAmps(long context);

    static native void ctx_CktElement_Get_BusNames(long context, long buffer, long sizes);

    static native void ctx_CktElement_Get_NodeRef(long context, long buffer, long sizes);

    static native void ctx_CktElement_Get_Yprim(long context, long buffer, long sizes);

    static native void ctx_CktElement_Get_Currents(long context, long buffer, long sizes);

    static native void ctx_CktElement_Get_Powers(long context, long buffer, long sizes);

    static native int ctx_Loads_Get_Count(long context);

    static native void ctx_Loads_Set_idx(long context, int number);

    static native void ctx_Loads_Set_kW(long context, double kw);

    static native void ctx_Loads_Set_kvar(long context, double kvar);

    static native void ctx_LoadShapes_Set_Name(long context, byte[] name);

    static native int ctx_LoadShapes_Get_Count(long context);

    static native void ctx_LoadShapes_Set_idx(long context, int number);

    static native void ctx_LoadShapes_Set_Points(
            long context,
            int points,
            long hours,
            double[] active,
            double @Nullable [] reactive,
            short externalMemory,
            short singlePrecision,
            int stride);

    static native double ctx_LoadShapes_Get_SInterval(long context);

    static native short ctx_LoadShapes_Get_UseActual(long context);

    static native void ctx_LoadShapes_Get_Pmult(long context, long buffer, long sizes);

    static native void ctx_LoadShapes_Get_Qmult(long context, long buffer, long sizes);

    static native void ctx_LoadShapes_Get_TimeArray(long context, long buffer, long sizes);

    static native int ctx_Vsources_Get_Count(long context);

    static native void ctx_Vsources_Set_idx(long context, int number);

    static native double ctx_Vsources_Get_pu(long context);

    static native void ctx_Vsources_Set_pu(long context, double pu);

    static native void ctx_Solution_Set_dblHour(long context, double hour);

    static native void ctx_Solution_Set_Seconds(long context, double sinceHourS);

    static native void ctx_Solution_Set_StepSize(long context, double seconds);

    static native void ctx_Solution_Solve(long context);

    static native short ctx_Solution_Get_Converged(long context);

    static native void ctx_YMatrix_Set_SolutionInitialized(long context, short initialized);

    static native void ctx_Solution_SampleControlDevices(long context);

    static native void ctx_CtrlQueue_Get_Queue(long context, long buffer, long sizes);

    static native void ctx_CtrlQueue_Delete(long context, int handle);

    static native void ctx_Solution_InitSnap(long context);

    static native void ctx_Solution_SolveNoControl(long context);

    static native void ctx_PVSystems_Set_idx(long context, int number);

    static native void ctx_PVSystems_Set_Irradiance(long context, double kwPerM2);
}
