/* Reads a spec file, however an editor saved it, into UTF-8 with LF line ends. */
#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

#include "spec/spec.h"
#include "spec/text.h"
#include "support/memory.h"

enum { MAX_FILE_MIB = 4, MAX_FILE_BYTES = MAX_FILE_MIB << 20, DOS_END_OF_FILE = 0x1a };

static bool read_bytes(spec_source *source, size_t *length, failure *why) {
  FILE *file = fopen(source->path, "rb");
  if (!file)
    return FAIL(why, STATUS_BAD_INPUT, "cannot read the spec: %s", strerror(errno));
  /* It may be a pipe, whose size is not known beforehand. */
  for (size_t room = BUFSIZ; *length <= MAX_FILE_BYTES; room *= 2) {
    source->text = RESIZE(char, source->text, room);
    *length += fread(source->text + *length, 1, room - *length, file);
    if (*length < room)
      break;
  }
  int error = ferror(file) ? errno : 0;
  fclose(file);
  if (error)
    return FAIL(why, STATUS_BAD_INPUT, "cannot read the spec: %s", strerror(error));
  if (*length > MAX_FILE_BYTES)
    return FAIL(why, STATUS_BAD_INPUT,
                "the file is larger than %d MiB, the limit for a spec; build long lists in a loop",
                MAX_FILE_MIB);
  return true;
}

/* Without a mark, the zero bytes of the first character tell: in Lua it is always ASCII. */
static const char *wide_encoding(const unsigned char *bytes, size_t length) {
  if (length < 2)
    return NULL;
  bool little = (bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]);
  bool big = (bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]);
  if (length >= 4 && little && !bytes[2] && !bytes[3])
    return "UTF-32LE";
  if (length >= 4 && !bytes[0] && !bytes[1] && bytes[3])
    return "UTF-32BE";
  return little ? "UTF-16LE" : big ? "UTF-16BE" : NULL;
}

static bool convert_to_utf8(spec_source *source, size_t *length, failure *why) {
  const char *encoding = wide_encoding((const unsigned char *)source->text, *length);
  if (!encoding)
    return true;
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (converter == (iconv_t)-1) /* NOLINT(performance-no-int-to-ptr): POSIX's sign of failure */
    return FAIL(why, STATUS_BAD_INPUT, "this system cannot read %s; save it as UTF-8", encoding);
  size_t room = 2 * *length;
  char *converted = NEW(char, room + 1), *from = source->text, *to = converted;
  bool whole = iconv(converter, &from, length, &to, &room) != (size_t)-1;
  iconv_close(converter);
  free(source->text);
  source->text = converted;
  *length = (size_t)(to - converted);
  return whole || FAIL(why, STATUS_BAD_INPUT, "this is not valid %s; save it as UTF-8", encoding);
}

/* Bytes of a legacy code page can matter only in comments and printed text, so they pass as '?'. */
static bool normalise(spec_source *source, size_t length, failure *why) {
  char *text = source->text;
  if (length > 0 && text[0] == LUA_SIGNATURE[0])
    return FAIL(why, STATUS_BAD_INPUT,
                "it starts with an escape byte, as compiled Lua does; give plain source text");
  const char *zero = memchr(text, 0, length);
  if (zero)
    return FAIL(why, STATUS_BAD_INPUT,
                "byte %td is zero, as in a binary file; give plain source text", zero - text + 1);
  if (length > 0 && text[length - 1] == DOS_END_OF_FILE)
    length--;
  size_t from = 0, to = 0;
  while (from + 3 <= length && memcmp(text + from, "\xef\xbb\xbf", 3) == 0)
    from += 3;
  for (bool after_return = false; from < length; from++) {
    char byte = text[from];
    if (byte != '\n' || !after_return)
      text[to++] = byte == '\r' ? '\n' : byte;
    after_return = byte == '\r';
  }
  text[to] = 0;
  text_mend_utf8(text, to);
  source->text = RESIZE(char, text, to + 1);
  return true;
}

bool spec_source_read(spec_source *source, const char *path, failure *why) {
  *source = (spec_source){memory_printf("%s", path), NULL};
  size_t length = 0;
  if (read_bytes(source, &length, why) && convert_to_utf8(source, &length, why) &&
      normalise(source, length, why))
    return true;
  failure_prefix(why, "%s: ", path);
  spec_source_clear(source);
  return false;
}

void spec_source_clear(spec_source *source) {
  free(source->path);
  free(source->text);
  *source = (spec_source){NULL, NULL};
}
