/* Finds and reads the file that says which model an FMU holds. */
#pragma once
#include <stddef.h>

#define MODEL_FILE "model.bin"

/* The location is what the master sent: a file URI in any of its spellings, a plain path, or null. Returns the file's
 * bytes for the caller to free, or null. */
char *resources_read_model(const char *location, size_t *size);
