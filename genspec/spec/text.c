#include "spec/text.h"

#include <stdbool.h>

/* The length of the UTF-8 sequence at `bytes`, or 0 if it is not valid. */
static size_t sequence_length(const unsigned char *bytes, size_t room) {
  static const long least_code[] = {0, 0, 0x80, 0x800, 0x10000};
  if (bytes[0] < 0x80)
    return 1;
  size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
  if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || length > room)
    return 0;
  long code = bytes[0] & (0x7f >> length);
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3f);
  }
  bool surrogate = code >= 0xd800 && code < 0xe000;
  return code < least_code[length] || code > 0x10ffff || surrogate ? 0 : length;
}

void text_mend_utf8(char *text, size_t length) {
  for (size_t i = 0; i < length;) {
    size_t step = sequence_length((const unsigned char *)text + i, length - i);
    if (step == 0)
      text[i++] = '?';
    i += step;
  }
}

void text_make_printable(char *text, size_t length) {
  const unsigned char *bytes = (const unsigned char *)text;
  for (size_t i = 0; i < length; i++) {
    bool low_control = (bytes[i] < ' ' && text[i] != '\t' && text[i] != '\n') || bytes[i] == 0x7f;
    bool high_control = bytes[i] == 0xc2 && i + 1 < length && bytes[i + 1] < 0xa0;
    if (low_control || high_control)
      text[i] = '?';
  }
  text_mend_utf8(text, length);
}
