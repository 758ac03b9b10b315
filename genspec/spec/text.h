/* Makes a user's bytes safe to show. */
#ifndef GENSPEC_SPEC_TEXT_H
#define GENSPEC_SPEC_TEXT_H

#include <stddef.h>

/* Overwrites with '?' each byte that is not part of valid UTF-8. */
void text_mend_utf8(char *text, size_t length);

/* The same, and also each control character other than tab and line feed. */
void text_make_printable(char *text, size_t length);

#endif
