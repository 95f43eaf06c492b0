#define _GNU_SOURCE
#include "resources.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_BYTES = 8192 };

#ifdef _WIN32
#include <windows.h>

/* FMI's strings are UTF-8, but some masters send the system's code page. */
static FILE *open_file(const char *path) {
    wchar_t wide[PATH_BYTES];
    FILE *file = NULL;
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, PATH_BYTES))
        file = _wfopen(wide, L"rb");
    return file ? file : fopen(path, "rb");
}

static bool own_path(char path[PATH_BYTES]) {
    HMODULE module;
    wchar_t wide[PATH_BYTES];
    DWORD byAddress = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    return GetModuleHandleExW(byAddress, (LPCWSTR)(void *)own_path, &module) &&
           GetModuleFileNameW(module, wide, PATH_BYTES) &&
           WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, PATH_BYTES, NULL, NULL);
}
#else
#include <dlfcn.h>

static FILE *open_file(const char *path) {
    return fopen(path, "rb");
}

static bool own_path(char path[PATH_BYTES]) {
    Dl_info library;
    return dladdr((void *)own_path, &library) && snprintf(path, PATH_BYTES, "%s", library.dli_fname) < PATH_BYTES;
}
#endif

static FILE *open_in(const char *folder) {
    char path[PATH_BYTES];
    return snprintf(path, PATH_BYTES, "%s/" MODEL_FILE, folder) < PATH_BYTES ? open_file(path) : NULL;
}

static int hex_digit(char c) {
    if (c >= '0' && c <= '9')
        return c - '0';
    if (c >= 'a' && c <= 'f')
        return c - 'a' + 10;
    if (c >= 'A' && c <= 'F')
        return c - 'A' + 10;
    return -1;
}

static void decode_percent_escapes(const char *from, char *to) {
    while (*from) {
        if (from[0] == '%' && hex_digit(from[1]) >= 0 && hex_digit(from[2]) >= 0) {
            *to++ = (char)(hex_digit(from[1]) * 16 + hex_digit(from[2]));
            from += 3;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
}

/* Two slashes that are left name a Windows share, as in file://server/folder and file:////server/folder. */
static const char *path_of_uri(const char *uri) {
    const char *path = uri + strlen("file:");
    if (strncmp(path, "//localhost/", strlen("//localhost/")) == 0)
        path += strlen("//localhost");
    while (strncmp(path, "////", 4) == 0)
        path += 2;
    if (strncmp(path, "///", 3) == 0)
        path += 2;
#ifdef _WIN32
    const char *drive = path + strspn(path, "/");
    if (drive[0] && (drive[1] == ':' || _strnicmp(drive + 1, "%3A", 3) == 0))
        return drive;
#endif
    return path;
}

/* Masters disagree on whether a path is escaped, so both readings are tried. */
static FILE *open_at(const char *location) {
    bool isUri = strncmp(location, "file:", strlen("file:")) == 0;
    const char *literal = isUri ? path_of_uri(location) : location;
    char decoded[PATH_BYTES];
    if (strlen(literal) >= PATH_BYTES)
        return NULL;
    decode_percent_escapes(literal, decoded);
    FILE *file = open_in(isUri ? decoded : literal);
    return file ? file : open_in(isUri ? literal : decoded);
}

/* This library is binaries/PLATFORM/NAME in the unpacked FMU. */
static FILE *open_beside_library(void) {
    char path[PATH_BYTES];
    if (!own_path(path))
        return NULL;
    size_t end = strlen(path);
    while (end > 0 && path[end - 1] != '/' && path[end - 1] != '\\')
        end--;
    int length = snprintf(path + end, PATH_BYTES - end, "../../resources");
    return end + (size_t)length < PATH_BYTES ? open_in(path) : NULL;
}

char *resources_read_model(const char *location, size_t *size) {
    FILE *file = location && *location ? open_at(location) : NULL;
    if (!file)
        file = open_beside_library();
    if (!file)
        return NULL;
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *bytes = length >= 0 && length < 1L << 30 ? malloc((size_t)length + 1) : NULL;
    if (bytes) {
        rewind(file);
        *size = fread(bytes, 1, (size_t)length, file);
    }
    fclose(file);
    return bytes;
}
