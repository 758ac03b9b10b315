/* Numbers in, and numbers and text out. */
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "csv.h"
#include "number.h"
#include "support/suite.h"

static void spellings_become_plain(void) {
  static const char *const cases[][2] = {
      {"1.0D-3", "0.001"},
      {"1,0e-3", "0.001"},
      {"+.5", "0.5"},
      {"0.2500", "0.25"},
      {"007.", "7"},
      {"12e2", "1200"},
      {"-0.0", "0"},
      {"0.1-100", "1e-101"},
      {"\xE2\x88\x92"
       "2,5",
       "-2.5"},
      {"1.25Q+20", "1.25e20"},
      {" 3\xC2\xA0", "3"},
      {"-0X1.8P-1", "-0x1.8p-1"},
      {"NaN", "nan"},
      {"0.1234567890123456789012345", "0.1234567890123456789012345"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    number found;
    CU_ASSERT_FATAL(number_scan(span_of(cases[i][0]), &found));
    CU_ASSERT_STRING_EQUAL(found.plain, cases[i][1]);
  }
}

static void other_text_is_no_number(void) {
  static const char *const cases[] = {
      "",     "-",       ".",     "e5",  "1e",   "1e+", "1.2.3", "1,",    "1 2",          "0x",
      "0.5-", "0.5-0.1", "1-100", "--1", "1.5%", "n/a", "(1)",   "nancy", "1e99999999999"};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    CU_ASSERT_FALSE(is_number(span_of(cases[i])));
}

static void each_type_rounds_once(void) {
  number found; /* just above a tie of floats, on which it lands by way of a double */
  CU_ASSERT_FATAL(number_scan(span_of("1.00000005960464477539062500001"), &found));
  CU_ASSERT(number_value(&found, REAL_FLOAT) == nextafterf(1, 2));
  CU_ASSERT_FATAL(number_scan(span_of("0,1"), &found));
  CU_ASSERT(number_value(&found, REAL_DOUBLE) == 0.1);
  CU_ASSERT(number_value(&found, REAL_LONG_DOUBLE) == 0.1L);
}

static void written_numbers_are_read_back_exactly(void) {
  uint64_t state = 1;
  buffer text = {0};
  for (int i = 0; i < 30000; i++) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    real_type type = (real_type)(i % 3);
    long double value = ldexpl((long double)state, i % 161 - 144) * (i % 2 ? -1 : 1);
    value = type == REAL_FLOAT ? (float)value : type == REAL_DOUBLE ? (double)value : value;
    text.size = 0;
    csv_add_number(&text, value, type);
    number found;
    CU_ASSERT(number_scan(buffer_span(&text), &found) && number_value(&found, type) == value);
  }
  buffer_clear(&text);
}

static void text_stays_text(void) {
  static const char *const cases[][2] = {
      {"plain", "plain"},    {"a,b", "\"a,b\""},   {"5\" pipe", "\"5\"\" pipe\""},
      {"=1+1", "'=1+1"},     {"@x", "'@x"},        {"-2+3", "'-2+3"},
      {"+A1", "'+A1"},       {"-3", "-3"},         {"+1e-3", "+1e-3"},
      {"\t=1", "\"'\t=1\""}, {"a;=1", "\"a;=1\""}, {"a\nb", "\"a\nb\""},
      {"#7", "\"#7\""},      {"\xE9t", "\\xE9t"},  {"\xC3\xA9", "\xC3\xA9"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    buffer text = {0};
    csv_add_text(&text, span_of(cases[i][0]));
    CU_ASSERT(span_equal(buffer_span(&text), span_of(cases[i][1])));
    buffer_clear(&text);
  }
}

int main(void) {
  return suite_run("number",
                   (CU_TestInfo[]){TEST(spellings_become_plain), TEST(other_text_is_no_number),
                                   TEST(each_type_rounds_once),
                                   TEST(written_numbers_are_read_back_exactly),
                                   TEST(text_stays_text), CU_TEST_INFO_NULL});
}
