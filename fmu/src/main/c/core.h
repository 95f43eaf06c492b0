/* What the FMI 2 and FMI 3 adapters share. Every rule about modes, variables and time lives in the Java class
 * FmuInstance; this side only carries calls across, and knows nothing of the model. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The same numbers in both FMI versions. */
typedef enum { STATUS_OK = 0, STATUS_ERROR = 3, STATUS_FATAL = 4 } Status;

/* In step with the constants of the Java class NativeEntry. */
typedef enum {
    OP_OPEN,
    OP_CLOSE,
    OP_SET_START_TIME,
    OP_ENTER_INITIALIZATION,
    OP_EXIT_INITIALIZATION,
    OP_STEP,
    OP_TERMINATE,
    OP_RESET,
    OP_GET,
    OP_SET,
    OP_SAVE,
    OP_RESTORE,
    OP_CHECK_STATE
} Operation;

/* In step with the Java enum Variable.Type. */
typedef enum { TYPE_REAL, TYPE_INTEGER, TYPE_BOOLEAN } ValueType;

/* How a master lays out values in memory. */
typedef enum { AS_DOUBLE, AS_INT32, AS_INT_BOOLEAN, AS_BOOL } Encoding;

typedef struct Instance Instance;

/* The master's logger. Its signature differs by FMI version, so the adapter that stored it also calls it. */
typedef struct Logger {
    void (*write)(const struct Logger *logger, const char *instanceName, Status status, const char *message);
    void (*callback)(void);
    void *environment;
    bool off;
} Logger;

typedef struct State State;

void core_log(const Logger *logger, const char *instanceName, const char *function, const char *cause);
Status core_switch_log(Instance *instance, bool on);
Status core_refuse(Instance *instance, const char *function, const char *cause);

Instance *core_open(int fmiVersion, const char *function, const char *name, const char *token, const char *location,
                    Logger logger);
void core_close(Instance *instance);
Status core_command(Instance *instance, const char *function, Operation operation, double timeS, double stepS);

Status core_get(Instance *instance, const char *function, Encoding encoding, const uint32_t *references,
                size_t referenceCount, void *values, size_t valueCount);
Status core_set(Instance *instance, const char *function, Encoding encoding, const uint32_t *references,
                size_t referenceCount, const void *values, size_t valueCount);
/* For the types of which no model has a variable: asking for none of them is no mistake. */
Status core_absent_type(Instance *instance, const char *function, size_t referenceCount);

Status core_save(Instance *instance, const char *function, State **state);
Status core_restore(Instance *instance, const char *function, const State *state);
Status core_free_state(Instance *instance, State **state);
Status core_state_size(Instance *instance, const char *function, const State *state, size_t *size);
Status core_serialize(Instance *instance, const char *function, const State *state, void *bytes, size_t size);
Status core_deserialize(Instance *instance, const char *function, const void *bytes, size_t size, State **state);

#define NOT_OFFERED "this FMU does not offer that, as its description says"
