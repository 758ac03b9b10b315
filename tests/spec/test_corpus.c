/* Replays the fuzzer's corpus: the files named good-* resolve, and the others are refused. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "fuzz_spec.h"
#include "support/suite.h"

static void each_file_ends_as_its_name_says(void) {
  glob_t files;
  CU_ASSERT_EQUAL_FATAL(glob(SOURCE_DIR "/tests/spec/corpus/*", 0, NULL, &files), 0);
  for (size_t i = 0; i < files.gl_pathc; i++) {
    const char *path = files.gl_pathv[i];
    failure why;
    bool resolved = fuzz_load(path, &why);
    bool expected =
        strstr(path, "/corpus/good-") ? resolved : !resolved && fuzz_is_clean_refusal(path, &why);
    if (!expected)
      printf("\n%s: %s", path, resolved ? "accepted" : why.message);
    CU_ASSERT(expected);
  }
  globfree(&files);
}

int main(void) {
  static const CU_TestInfo tests[] = {TEST(each_file_ends_as_its_name_says), CU_TEST_INFO_NULL};
  return suite_run("corpus", tests);
}
