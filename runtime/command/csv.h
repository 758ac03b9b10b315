/* Cells of comma-separated UTF-8. */
#ifndef BINGHAM_COMMAND_CSV_H
#define BINGHAM_COMMAND_CSV_H

#include "number.h"
#include "text.h"

/* Quotes as needed, puts ' before what a spreadsheet would run, and writes bytes that are not
   UTF-8, and NUL, as \xFF. */
void csv_add_text(buffer *out, span text);

/* Writes enough digits to read `value` back exactly as a `type`. */
void csv_add_number(buffer *out, long double value, real_type type);

#endif
