/* TeaVM's output, tamed. Its runtime is written to own a process: it sets the locale, takes a signal, never gives
 * memory back and aborts when it runs out. It is compiled here as part of this file, with those calls redirected. */
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include <locale.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"
#include "runtime.h"

typedef int32_t (*JavaEntry)(int32_t operation, int32_t handle, int32_t kind, void *keys, int32_t keyCount, void *data,
                             int32_t dataCount, double timeS, double stepS);

/* The runtime has one heap and no threads, so this lock guards it and all below. */
static HostLock lock = HOST_LOCK_INIT;
static JavaEntry java_entry;
static bool finished;
static jmp_buf escape;
static char *reply_bytes;
static size_t reply_size;

static _Noreturn void give_up(void) {
    longjmp(escape, 1);
}

/* Everything that the runtime allocates is on this list, so that unloading can return it. */
typedef struct Block {
    _Alignas(16) struct Block *next;
    void *reserved;
    size_t reservedSize;
} Block;
static Block *blocks;

static void *tracked_malloc(size_t size) {
    Block *block = malloc(sizeof(Block) + size);
    if (!block)
        give_up();
    *block = (Block){.next = blocks};
    blocks = block;
    return block + 1;
}

static void tracked_free(void *memory) {
    for (Block **link = &blocks; *link; link = &(*link)->next) {
        Block *block = *link;
        if (block + 1 == memory) {
            *link = block->next;
            free(block);
            return;
        }
    }
}

static void *tracked_reserve(size_t size) {
    Block *block = (Block *)tracked_malloc(0) - 1;
    block->reserved = host_reserve(size);
    block->reservedSize = size;
    if (!block->reserved)
        give_up();
    return block->reserved;
}

/* Also runs when the process exits, perhaps while another thread is inside a call: then the memory stays. */
__attribute__((destructor)) static void release_everything(void) {
    if (!host_try_lock(&lock))
        return;
    finished = true;
    while (blocks) {
        Block *block = blocks;
        blocks = block->next;
        if (block->reserved)
            host_release(block->reserved, block->reservedSize);
        free(block);
    }
    host_unlock(&lock);
}

/* The two functions that the Java class NativeEntry imports. */
static void feedcap_register(void *entry) {
    java_entry = (JavaEntry)entry;
}

static void *feedcap_reply(int32_t size) {
    free(reply_bytes);
    reply_bytes = calloc((size_t)size + 1, 1);
    reply_size = (size_t)size;
    if (!reply_bytes)
        give_up();
    return reply_bytes;
}

static int teavm_main(int argc, char **argv);

static Reply call_java(const Call *call) {
    if (setjmp(escape) != 0)
        finished = true;
    if (finished)
        return (Reply){.status = STATUS_FATAL};
    if (!java_entry)
        teavm_main(0, NULL);
    int32_t handle = java_entry(call->operation, call->handle, call->kind, (void *)call->keys, call->keyCount,
                                call->data, call->dataCount, call->timeS, call->stepS);
    Reply reply = {handle < 0 ? STATUS_ERROR : STATUS_OK, handle, reply_bytes, reply_size};
    reply_bytes = NULL;
    return reply;
}

Reply runtime_call(const Call *call) {
    FloatState callers;
    host_enter_java_arithmetic(&callers);
    host_lock(&lock);
    Reply reply = call_java(call);
    host_unlock(&lock);
    host_leave_java_arithmetic(&callers);
    return reply;
}

#include "definitions.h"
#ifdef _WIN32
/* TeaVM knows Windows only by Microsoft's compiler. */
#undef TEAVM_UNIX
#undef TEAVM_WINDOWS
#define TEAVM_UNIX 0
#define TEAVM_WINDOWS 1
#define __assume(condition) __builtin_assume(condition)
#include <stdalign.h>
static void *tracked_virtual_alloc(void *start, size_t size, DWORD type, DWORD protection) {
    void *memory = type == MEM_RESERVE ? tracked_reserve(size) : VirtualAlloc(start, size, type, protection);
    if (!memory)
        give_up();
    return memory;
}
#define VirtualAlloc tracked_virtual_alloc
#else
#define mmap(start, size, ...) tracked_reserve(size)
#define mprotect(...) (mprotect(__VA_ARGS__) == 0 ? (void)0 : give_up())
#endif

#define main teavm_main
#define malloc tracked_malloc
#define free tracked_free
#define abort give_up
#define setlocale(...) ((void)0)
#define srand(...) ((void)0)

/* In place of the runtime's fiber.c, time.c and log.c, which the build leaves out: a model has no threads to wake,
 * no use for the wall clock and no console. */
void teavm_initFiber(void) {}
void teavm_waitFor(int64_t timeout) {}
void teavm_interrupt(void) {}
void teavm_initTime(void) {}
int64_t teavm_currentTimeMillis(void) {
    return 0;
}
int64_t teavm_currentTimeNano(void) {
    return 0;
}
#include "log.h"
void teavm_printString(char16_t *text) {}
void teavm_printWString(wchar_t *text) {}
void teavm_printInt(int32_t number) {}
void teavm_logCodePoint(int32_t codePoint) {}

#include "all.c"
