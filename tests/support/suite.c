#include "support/suite.h"

#include <math.h>
#include <stdio.h>

int suite_run(const char *name, const CU_TestInfo *tests) {
  if (CU_initialize_registry() != CUE_SUCCESS)
    return 1;
  CU_pSuite suite = CU_add_suite(name, NULL, NULL);
  for (; tests->pName; tests++)
    CU_add_test(suite, tests->pName, tests->pTestFunc);
  CU_basic_set_mode(CU_BRM_VERBOSE);
  CU_basic_run_tests();
  int failed = CU_get_number_of_failures() != 0 || CU_get_number_of_asserts() == 0;
  CU_cleanup_registry();
  return failed;
}

void suite_assert_near(long double got, long double wanted, long double bound, const char *what,
                       const char *file, int line) {
  int near = fabsl(got - wanted) <= bound;
  if (!near && CU_get_number_of_failures() < 20)
    printf("\n%s:%d: %s is %.21Lg, not %.21Lg within %.3Lg", file, line, what, got, wanted, bound);
  CU_assertImplementation(near, (unsigned)line, what, file, "", CU_FALSE);
}
