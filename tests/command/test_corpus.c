/* Replays the fuzzer's corpus, and seeded damage to it, through the fuzz target's checks. */
#include <glob.h>
#include <stdio.h>

#include "fuzz_reader.h"
#include "support/suite.h"

static void corpus_keeps_the_promises(void) {
  static const char damage[] = "\"\n\r,;\t #=-.eD0x(\xFF";
  glob_t files;
  CU_ASSERT_FATAL(glob(SOURCE_DIR "/tests/command/corpus/*", 0, NULL, &files) == 0);
  uint32_t state = 1;
  size_t rows = 0;
  for (size_t f = 0; f < files.gl_pathc; f++) {
    uint8_t data[4096];
    FILE *file = fopen(files.gl_pathv[f], "rb");
    CU_ASSERT_FATAL(file != NULL);
    size_t size = fread(data, 1, sizeof data, file);
    fclose(file);
    for (int round = 0; size > 0 && round < 16; round++) {
      rows += fuzz_reader(data, size);
      state = state * 1664525 + 1013904223;
      data[(state >> 8) % size] = (uint8_t)damage[(state >> 24) % sizeof damage];
    }
  }
  CU_ASSERT(rows > files.gl_pathc); /* the checks had rows to look at */
  globfree(&files);
}

int main(void) {
  return suite_run("corpus", (CU_TestInfo[]){TEST(corpus_keeps_the_promises), CU_TEST_INFO_NULL});
}
