/* Spec files as editors save them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "spec/spec.h"
#include "support/memory.h"
#include "support/suite.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static bool read_bytes(spec_source *source, const char *bytes, size_t length, failure *why) {
  char path[] = "spec-XXXXXX";
  int file = mkstemp(path);
  CU_ASSERT(file >= 0 && write(file, bytes, length) == (ssize_t)length);
  close(file);
  bool read = spec_source_read(source, path, why);
  unlink(path);
  return read;
}

static bool reads_as(const char *bytes, size_t length, const char *wanted) {
  spec_source source;
  failure why;
  bool same = read_bytes(&source, bytes, length, &why) && strcmp(source.text, wanted) == 0;
  spec_source_clear(&source);
  return same;
}

static bool is_refused(const char *bytes, size_t length, const char *cause) {
  spec_source source;
  failure why;
  bool read = read_bytes(&source, bytes, length, &why);
  spec_source_clear(&source);
  return !read && why.status == STATUS_BAD_INPUT && strstr(why.message, "spec-") == why.message &&
         strstr(why.message, cause);
}

static void every_encoding_gives_the_same_text(void) {
  const char *wanted = "x\n\xc2\xb5";
  CU_ASSERT(reads_as(BYTES("x\n\xc2\xb5"), wanted));
  CU_ASSERT(reads_as(BYTES("\xef\xbb\xbfx\r\n\xc2\xb5"), wanted));
  CU_ASSERT(reads_as(BYTES("x\r\xc2\xb5\x1a"), wanted));
  CU_ASSERT(reads_as(BYTES("\xff\xfex\0\r\0\n\0\xb5\0"), wanted));
  CU_ASSERT(reads_as(BYTES("\xfe\xff\0x\0\n\0\xb5"), wanted));
  CU_ASSERT(reads_as(BYTES("x\0\n\0\xb5\0"), wanted));
  CU_ASSERT(reads_as(BYTES("\0x\0\n\0\xb5"), wanted));
  CU_ASSERT(reads_as(BYTES("\xff\xfe\0\0x\0\0\0\n\0\0\0\xb5\0\0\0"), wanted));
  CU_ASSERT(reads_as(BYTES("\0\0\xfe\xff\0\0\0x\0\0\0\n\0\0\0\xb5"), wanted));
  CU_ASSERT(reads_as(BYTES("\xff\xfex\0\x35\xd8\x65\xdc"), "x\xf0\x9d\x91\xa5"));
  CU_ASSERT(reads_as(BYTES("-- \xb5 \xe9"), "-- ? ?"));
  CU_ASSERT(reads_as(BYTES(""), ""));
}

static void what_is_not_text_is_refused(void) {
  CU_ASSERT(is_refused(BYTES("\x1bLuaT"), "compiled Lua"));
  CU_ASSERT(is_refused(BYTES("return {}\0"), "byte 10 is zero"));
  CU_ASSERT(is_refused(BYTES("\xff\xfex\0y"), "not valid UTF-16"));
  CU_ASSERT(is_refused(BYTES("\xff\xfex\0\x35\xd8y\0"), "not valid UTF-16"));
}

static void the_size_limit_is_exact(void) {
  size_t limit = (size_t)4 << 20;
  char *blanks = memset(NEW(char, limit + 1), ' ', limit + 1);
  CU_ASSERT(is_refused(blanks, limit + 1, "4 MiB"));
  blanks[limit] = 0;
  CU_ASSERT(reads_as(blanks, limit, blanks));
  free(blanks);
}

static void an_unreadable_path_is_named(void) {
  spec_source source;
  failure why;
  CU_ASSERT(!spec_source_read(&source, "absent.lua", &why) && why.status == STATUS_BAD_INPUT);
  CU_ASSERT(strstr(why.message, "absent.lua: cannot read") != NULL);
  CU_ASSERT(!spec_source_read(&source, ".", &why) && strstr(why.message, "directory"));
}

int main(void) {
  static const CU_TestInfo tests[] = {
      TEST(every_encoding_gives_the_same_text), TEST(what_is_not_text_is_refused),
      TEST(the_size_limit_is_exact), TEST(an_unreadable_path_is_named), CU_TEST_INFO_NULL};
  return suite_run("source", tests);
}
