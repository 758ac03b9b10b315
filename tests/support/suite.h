/* The frame of a CUnit test program. */
#ifndef TESTS_SUITE_H
#define TESTS_SUITE_H

#include <CUnit/Basic.h>

/* The exit status that CTest reports as "skipped". */
enum { SUITE_SKIPPED = 77 };

/* Runs `tests`, which end with CU_TEST_INFO_NULL, and returns the program's exit status. */
int suite_run(const char *name, const CU_TestInfo *tests);

#define TEST(function)                                                                             \
  { #function, function }

/* Asserts |got - wanted| <= bound, which NaN fails, and prints the three if it does not hold. */
#define ASSERT_NEAR(got, wanted, bound)                                                            \
  suite_assert_near(got, wanted, bound, #got, __FILE__, __LINE__)
void suite_assert_near(long double got, long double wanted, long double bound, const char *what,
                       const char *file, int line);

#endif
