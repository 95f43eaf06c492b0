/* A small FMI 2 master for Linux and Windows, which can watch its own process as no scripted master can.
 *
 *     master replay|threads|turnover|cycles|fussy LIBRARY GUID LOCATION RUN_FILE
 *
 * The Java class MasterScript describes the run file. The location "null" is sent as a null pointer. */
#define _GNU_SOURCE
#include <fenv.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fmi2FunctionTypes.h"

#ifdef _WIN32
#include <windows.h>
#include <psapi.h>
typedef HANDLE Thread;
#define open_library(path) (void *)LoadLibraryA(path)
#define find_symbol (void *)GetProcAddress
#define close_library FreeLibrary
#define start_thread(thread, work, argument) (*(thread) = CreateThread(NULL, 0, (void *)work, argument, 0, NULL))
#define join_thread(thread) WaitForSingleObject(thread, INFINITE)

/* Reserved addresses, then resident memory. */
static void print_memory_kb(void) {
    long long reserved = 0;
    MEMORY_BASIC_INFORMATION region;
    for (char *at = NULL; VirtualQuery(at, &region, sizeof region); at += region.RegionSize) {
        if (region.State != MEM_FREE)
            reserved += region.RegionSize;
    }
    PROCESS_MEMORY_COUNTERS counters;
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    printf("%lld %lld\n", reserved / 1024, (long long)counters.WorkingSetSize / 1024);
}

static void describe_signals(char *text) {
    *text = '\0';
}
#else
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>
typedef pthread_t Thread;
#define open_library(path) dlopen(path, RTLD_NOW | RTLD_LOCAL)
#define find_symbol dlsym
#define close_library dlclose
#define start_thread(thread, work, argument) pthread_create(thread, NULL, work, argument)
#define join_thread(thread) pthread_join(thread, NULL)

static void print_memory_kb(void) {
    long reserved, resident, pageKb = sysconf(_SC_PAGESIZE) / 1024;
    FILE *file = fopen("/proc/self/statm", "r");
    if (fscanf(file, "%ld %ld", &reserved, &resident) == 2)
        printf("%ld %ld\n", reserved * pageKb, resident * pageKb);
    fclose(file);
}

static void describe_signals(char *text) {
    sigset_t blocked;
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action = {0};
        sigaction(number, NULL, &action);
        text += sprintf(text, "%d%zx,", sigismember(&blocked, number), (size_t)action.sa_handler);
    }
}
#endif

enum { MOST_VALUES = 256, MOST_STEPS = 2048, INSTANCES = 100, THREADS = 5, LOAD_KW_COLUMN = 1 };

static const char *library_path, *guid, *location;
static void *library;
static size_t input_count, output_count, step_count;
static fmi2ValueReference inputs[MOST_VALUES], outputs[MOST_VALUES];
static double steps[MOST_STEPS][2 + MOST_VALUES];

static struct {
    fmi2InstantiateTYPE *Instantiate;
    fmi2SetupExperimentTYPE *SetupExperiment;
    fmi2EnterInitializationModeTYPE *EnterInitializationMode;
    fmi2ExitInitializationModeTYPE *ExitInitializationMode;
    fmi2SetRealTYPE *SetReal;
    fmi2DoStepTYPE *DoStep;
    fmi2GetRealTYPE *GetReal;
    fmi2GetFMUstateTYPE *GetFMUstate;
    fmi2FreeInstanceTYPE *FreeInstance;
} fmi2;

static void require(int condition, const char *what) {
    if (!condition) {
        printf("failed: %s\n", what);
        exit(1);
    }
}

static void log_message(void *, fmi2String, fmi2Status, fmi2String, fmi2String message, ...) {
    puts(message);
}

static size_t read_references(FILE *file, fmi2ValueReference *references) {
    unsigned count;
    require(fscanf(file, "%u", &count) == 1 && count <= MOST_VALUES, "count of references");
    for (unsigned i = 0; i < count; i++)
        require(fscanf(file, "%u", &references[i]) == 1, "reference");
    return count;
}

static void read_run(const char *path) {
    FILE *file = fopen(path, "r");
    require(file && fscanf(file, "%*[^\n]") == 0, "run file");
    input_count = read_references(file, inputs);
    output_count = read_references(file, outputs);
    for (; step_count < MOST_STEPS && fscanf(file, "%lf", &steps[step_count][0]) == 1; step_count++) {
        for (size_t i = 1; i < 2 + input_count; i++)
            require(fscanf(file, "%lf", &steps[step_count][i]) == 1, "value");
    }
    fclose(file);
}

static void load(void) {
    require((library = open_library(library_path)) != NULL, "load");
#define FIND(name) require((fmi2.name = find_symbol(library, "fmi2" #name)) != NULL, #name)
    FIND(Instantiate), FIND(SetupExperiment), FIND(EnterInitializationMode), FIND(ExitInitializationMode);
    FIND(SetReal), FIND(DoStep), FIND(GetReal), FIND(GetFMUstate), FIND(FreeInstance);
}

static fmi2Component start(void) {
    static const fmi2CallbackFunctions callbacks = {.logger = log_message};
    fmi2Component c = fmi2.Instantiate("home", fmi2CoSimulation, guid, location, &callbacks, fmi2False, fmi2False);
    require(c && !fmi2.SetupExperiment(c, fmi2False, 0, 0, fmi2False, 0), "instantiate");
    require(!fmi2.EnterInitializationMode(c) && !fmi2.ExitInitializationMode(c), "initialize");
    return c;
}

/* Home 0 takes the run as it is; every other has more load. */
static void advance(fmi2Component c, int home, size_t step, double *results) {
    double values[MOST_VALUES];
    memcpy(values, &steps[step][2], input_count * sizeof(double));
    if (home > 0)
        values[LOAD_KW_COLUMN] += home / 100.0;
    require(!fmi2.SetReal(c, inputs, input_count, values), "set");
    require(!fmi2.DoStep(c, steps[step][0], steps[step][1], fmi2True), "step");
    require(!fmi2.GetReal(c, outputs, output_count, results + step * output_count), "get");
}

static double *new_results(void) {
    return calloc(step_count * output_count, sizeof(double));
}

static double *run_alone(int home) {
    double *results = new_results();
    fmi2Component c = start();
    for (size_t step = 0; step < step_count; step++)
        advance(c, home, step, results);
    fmi2.FreeInstance(c);
    return results;
}

static void print_results(const double *results) {
    for (size_t i = 0; i < step_count * output_count; i++)
        printf("%.17g\n", results[i]);
}

static double *results_together[INSTANCES];

/* Keeps its share of the instances alive at once and steps them in turn. */
static void *work(void *number) {
    int first = (int)(size_t)number * (INSTANCES / THREADS), end = first + INSTANCES / THREADS;
    fmi2Component homes[INSTANCES];
    for (int home = first; home < end; home++)
        homes[home] = start();
    for (size_t step = 0; step < step_count; step++) {
        for (int home = first; home < end; home++)
            advance(homes[home], home, step, results_together[home]);
    }
    for (int home = first; home < end; home++)
        fmi2.FreeInstance(homes[home]);
    return NULL;
}

/* Prints how many instances gave, bit for bit, what they give alone. The threads also race to start the runtime. */
static void threads(void) {
    Thread all[THREADS];
    for (int home = 0; home < INSTANCES; home++)
        results_together[home] = new_results();
    load();
    for (size_t i = 0; i < THREADS; i++)
        start_thread(&all[i], work, (void *)i);
    for (size_t i = 0; i < THREADS; i++)
        join_thread(all[i]);
    int same = 0;
    for (int home = 0; home < INSTANCES; home++) {
        same += memcmp(run_alone(home), results_together[home], step_count * output_count * sizeof(double)) == 0;
    }
    printf("%d\n", same);
}

/* Frees and replaces instances at random, each after a random part of the run. Prints how many gave, bit for bit, what
 * one gives alone. */
static void turnover(void) {
    fmi2Component alive[8] = {0};
    load();
    double *alone = run_alone(0), *results = new_results();
    int same = 0;
    srand(1);
    for (int home = 0; home < 300; home++) {
        fmi2Component *c = &alive[rand() % 8];
        if (*c)
            fmi2.FreeInstance(*c);
        *c = start();
        size_t length = rand() % (step_count + 1);
        for (size_t step = 0; step < length; step++)
            advance(*c, 0, step, results);
        same += memcmp(alone, results, length * output_count * sizeof(double)) == 0;
    }
    printf("%d\n", same);
}

/* Prints the memory after 100 cycles of warming up, and 1,000 cycles later. Each cycle forgets to free a state. */
static void cycles(void) {
    double *results = new_results();
    for (int cycle = 1; cycle <= 1100; cycle++) {
        load();
        fmi2Component c = start();
        fmi2FMUstate state = NULL;
        advance(c, 0, 0, results);
        require(!fmi2.GetFMUstate(c, &state), "save");
        fmi2.FreeInstance(c);
        close_library(library);
        if (cycle == 100 || cycle == 1100)
            print_memory_kb();
    }
}

static void describe_process(char *text) {
    text += sprintf(text, "%s %d %d ", setlocale(LC_ALL, NULL), fegetround(), fetestexcept(FE_ALL_EXCEPT));
#ifndef _WIN32
    text += sprintf(text, "%d ", fegetexcept());
#endif
    describe_signals(text);
}

/* Replays in a process that rounds upwards and traps inexact results, and that must be unchanged afterwards. */
static void fussy(void) {
    static char before[4096], after[4096];
    srand(7);
    int firstRandom = rand();
    srand(7);
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
#ifndef _WIN32
    feenableexcept(FE_ALL_EXCEPT);
#endif
    describe_process(before);
    load();
    double *results = run_alone(0);
    close_library(library);
    describe_process(after);
    fesetenv(FE_DFL_ENV);
    require(strcmp(before, after) == 0, after);
    require(rand() == firstRandom, "the random numbers were disturbed");
    print_results(results);
}

int main(int count, char **arguments) {
    require(count == 6, "arguments");
    library_path = arguments[2];
    guid = arguments[3];
    location = strcmp(arguments[4], "null") == 0 ? NULL : arguments[4];
    read_run(arguments[5]);
    if (strcmp(arguments[1], "threads") == 0) {
        threads();
    } else if (strcmp(arguments[1], "turnover") == 0) {
        turnover();
    } else if (strcmp(arguments[1], "cycles") == 0) {
        cycles();
    } else if (strcmp(arguments[1], "fussy") == 0) {
        fussy();
    } else {
        load();
        print_results(run_alone(0));
    }
}
