/* The fuzz target, for the test that replays its corpus. */
#ifndef TESTS_COMMAND_FUZZ_READER_H
#define TESTS_COMMAND_FUZZ_READER_H

#include <stddef.h>
#include <stdint.h>

/* Reads `data` under several options, aborts on a broken promise, and counts the rows. */
size_t fuzz_reader(const uint8_t *data, size_t size);

#endif
