/* Allocation that ends the program with a message rather than return NULL. */
#ifndef GENSPEC_SUPPORT_MEMORY_H
#define GENSPEC_SUPPORT_MEMORY_H

#include <stdarg.h>
#include <stdlib.h>

/* Zeroed. */
__attribute__((returns_nonnull)) void *memory_new(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_resize(void *old, size_t count, size_t size);
__attribute__((returns_nonnull, format(printf, 1, 2))) char *memory_printf(const char *format, ...);
__attribute__((returns_nonnull)) char *memory_vprintf(const char *format, va_list arguments);

#define NEW(type, count) ((type *)memory_new((size_t)(count), sizeof(type)))
#define RESIZE(type, old, count) ((type *)memory_resize(old, (size_t)(count), sizeof(type)))

#endif
