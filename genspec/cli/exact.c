/* genspec exact: prints one closure in high precision. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "exact/closure.h"
#include "exact/frame.h"
#include "support/number.h"

#define SLACK 1e-3
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* A value below 10^-ZERO_DIGITS prints as 0; the precision gives any other all its digits. */
enum { DEFAULT_DIGITS = 20, MAX_DIGITS = 1000, MAX_PAPER_DIGITS = 100, ZERO_DIGITS = 60 };
enum { GUARD_BITS = 24, MOST_M = 6 };

enum { OUTPUT_Q, OUTPUT_MULTIPLIER, OUTPUT_ENTROPY, OUTPUT_JACOBIAN, OUTPUT_KINDS };
static const char *const output_names[] = {"q", "multiplier", "entropy", "jacobian"};

static const char *const domain_names[] = {
    [EXACT_CIRCLE] = "circle", [EXACT_UNIAXIAL] = "uniaxial", [EXACT_SPHERE] = "sphere"};
static const char *const method_names[] = {
    [EXACT_BY_CONTOUR] = "contour", [EXACT_BY_PAPER] = "paper"};
static const struct {
  int count;
  const char *names;
} inputs[] = {[EXACT_CIRCLE] = {3, "3 numbers, m11 m12 m22"},
              [EXACT_UNIAXIAL] = {1, "1 number, m33"},
              [EXACT_SPHERE] = {6, "6 numbers, m11 m12 m13 m22 m23 m33"}};

typedef struct {
  exact_domain domain;
  exact_method method;
  int digits;
  bool outputs[OUTPUT_KINDS];
  const char *components[MOST_M];
} request;

static void print_help(void) {
  printf("Usage: genspec exact DOMAIN [OPTION]... M...\n"
         "Prints the exact Bingham closure of one tensor, a NAME VALUE line for each component.\n\n"
         "  genspec exact circle M11 M12 M22\n"
         "  genspec exact uniaxial M33\n"
         "  genspec exact sphere M11 M12 M13 M22 M23 M33\n\n"
         "  --digits N      significant digits, 1 to %d (default %d)\n"
         "  --method NAME   contour (default), or paper: Bessel functions and 1F1, which are\n"
         "                  slower, for at most %d digits\n"
         "  --outputs LIST  any of q (default), multiplier, entropy, jacobian, joined by commas;\n"
         "                  uniaxial has q alone\n"
         "  --help          this text\n\n"
         "Numbers are read exactly: 2.5e-1, 0x1p-2 or 1/4. Each has at most %d characters, and an\n"
         "exponent within +-%d (hexadecimal: +-%d).\n"
         "Values are rounded, without trailing zeros. One below 1e-%d prints as 0; for Q that is\n"
         "relative to the trace. If M / tr M has an eigenvalue between -%g and 0, the nearest\n"
         "valid tensor is closed instead.\n\n"
         "Exit status: 0 done, 1 the tensor was refused, 2 bad usage.\n",
         MAX_DIGITS, DEFAULT_DIGITS, MAX_PAPER_DIGITS, NUMBER_MAX_LENGTH,
         NUMBER_MAX_DECIMAL_EXPONENT, NUMBER_MAX_BINARY_EXPONENT, ZERO_DIGITS, SLACK);
}

/* The index of the first `length` characters of `text` among the names, or -1. */
static int find_name(const char *text, size_t length, const char *const *names, int count) {
  for (int i = 0; i < count; i++)
    if (strlen(names[i]) == length && strncmp(names[i], text, length) == 0)
      return i;
  return -1;
}

static bool read_digits(request *asked, const char *value, failure *why) {
  long digits = value[strspn(value, "0123456789")] ? 0 : strtol(value, NULL, 10);
  if (digits < 1 || digits > MAX_DIGITS)
    return FAIL(why, STATUS_BAD_INPUT, "--digits takes a whole number from 1 to %d, not \"%.60s\"",
                MAX_DIGITS, value);
  asked->digits = (int)digits;
  return true;
}

static bool read_method(request *asked, const char *value, failure *why) {
  int method = find_name(value, strlen(value), method_names, COUNT(method_names));
  if (method < 0)
    return FAIL(why, STATUS_BAD_INPUT, "--method takes contour or paper, not \"%.60s\"", value);
  asked->method = (exact_method)method;
  return true;
}

static bool read_outputs(request *asked, const char *value, failure *why) {
  memset(asked->outputs, 0, sizeof asked->outputs);
  const char *at = value;
  do {
    size_t length = strcspn(at, ",");
    int output = find_name(at, length, output_names, OUTPUT_KINDS);
    if (output < 0)
      return FAIL(why, STATUS_BAD_INPUT,
                  "--outputs takes q, multiplier, entropy or jacobian, joined by commas, not "
                  "\"%.60s\"",
                  value);
    asked->outputs[output] = true;
    at += length;
  } while (*at++);
  return true;
}

/* Reads --name=value, or --name value and then moves *index on. argv ends with NULL. */
static bool read_option(request *asked, char **argv, int *index, failure *why) {
  static const char *const names[] = {"--digits", "--method", "--outputs"};
  static bool (*const readers[])(request *, const char *, failure *) = {read_digits, read_method,
                                                                        read_outputs};
  const char *word = argv[*index];
  size_t length = strcspn(word, "=");
  int option = find_name(word, length, names, COUNT(names));
  if (option < 0)
    return FAIL(why, STATUS_BAD_INPUT, "unknown option \"%.60s\"; see genspec exact --help", word);
  const char *value = word[length] ? word + length + 1 : argv[++*index];
  if (!value)
    return FAIL(why, STATUS_BAD_INPUT, "%s needs a value; see genspec exact --help", word);
  return readers[option](asked, value, why);
}

static unsigned extras_wanted(const request *asked) {
  bool potential = asked->outputs[OUTPUT_MULTIPLIER] || asked->outputs[OUTPUT_ENTROPY];
  return (potential ? EXACT_POTENTIAL : 0) | (asked->outputs[OUTPUT_JACOBIAN] ? EXACT_JACOBIAN : 0);
}

static bool read_request(request *asked, int argc, char **argv, failure *why) {
  *asked = (request){.digits = DEFAULT_DIGITS, .outputs = {[OUTPUT_Q] = true}};
  const char *domain_name = NULL;
  int count = 0;
  for (int i = 1; i < argc; i++) {
    if (strcmp(argv[i], "--") == 0)
      continue;
    if (strncmp(argv[i], "--", 2) == 0) {
      if (!read_option(asked, argv, &i, why))
        return false;
    } else if (!domain_name) {
      domain_name = argv[i];
    } else if (count++ < MOST_M) {
      asked->components[count - 1] = argv[i];
    }
  }

  if (!domain_name)
    return FAIL(why, STATUS_BAD_INPUT,
                "exact needs a domain and a tensor, as in: genspec exact circle 0.7 0.1 0.3");
  int domain = find_name(domain_name, strlen(domain_name), domain_names, COUNT(domain_names));
  if (domain < 0)
    return FAIL(why, STATUS_BAD_INPUT, "unknown domain \"%.60s\"; use circle, uniaxial or sphere",
                domain_name);
  asked->domain = (exact_domain)domain;
  if (count != inputs[domain].count)
    return FAIL(why, STATUS_BAD_INPUT, "%s takes %s, but got %d", domain_name, inputs[domain].names,
                count);
  if (domain == EXACT_UNIAXIAL && extras_wanted(asked))
    return FAIL(why, STATUS_BAD_INPUT,
                "uniaxial has the output q alone; for the others, give the tensor to sphere");
  if (asked->method == EXACT_BY_PAPER && asked->digits > MAX_PAPER_DIGITS)
    return FAIL(why, STATUS_BAD_INPUT,
                "--method paper gives at most %d digits; ask for fewer, or use --method contour",
                MAX_PAPER_DIGITS);
  return true;
}

/* Binary floats cannot hold 0.1 or 1/3, so m is the whole tensor times `scale`, in integers. */
static bool read_tensor(arb_ptr m, fmpz_t scale, const request *asked, failure *why) {
  fmpq *values = _fmpq_vec_init(MOST_M);
  bool read = true;
  for (int k = 0; k < inputs[asked->domain].count && read; k++)
    read = number_parse(values + k, asked->components[k], why);
  if (read && asked->domain == EXACT_UNIAXIAL) {
    fmpq_swap(values, values + 5);
    fmpq_one(values);
    fmpq_sub(values, values, values + 5);
    fmpq_div_2exp(values, values, 1);
    fmpq_set(values + 3, values);
  }
  fmpz_one(scale);
  for (int k = 0; k < MOST_M && read; k++)
    fmpz_lcm(scale, scale, fmpq_denref(values + k));
  for (int k = 0; k < MOST_M && read; k++) {
    fmpq_mul_fmpz(values + k, values + k, scale);
    arb_set_fmpz(m + k, fmpq_numref(values + k));
  }
  _fmpq_vec_clear(values, MOST_M);
  return read;
}

static slong bits_for(int digits) { return (digits + ZERO_DIGITS) * 3322L / 1000 + GUARD_BITS; }

/* Ends a line with value / scale, or with 0 if the value is negligible beside `size`. */
static void print_value(const arb_t value, const arb_t size, const arb_t scale, int digits) {
  slong bits = bits_for(digits);
  arb_t x;
  arb_init(x);
  mpfr_t rounded;
  mpfr_init2(rounded, bits);
  arb_ui_pow_ui(x, 10, ZERO_DIGITS, bits);
  arb_mul(x, x, value, bits);
  if (arf_cmpabs(arb_midref(x), arb_midref(size)) < 0 || arf_is_zero(arb_midref(x))) {
    puts(" 0");
  } else {
    arb_div(x, value, scale, bits);
    arf_get_mpfr(rounded, arb_midref(x), MPFR_RNDN);
    mpfr_printf(" %.*RNg\n", digits, rounded);
  }
  mpfr_clear(rounded);
  arb_clear(x);
}

static void print_name(const char *prefix, const int *index, int rank) {
  fputs(prefix, stdout);
  for (int k = 0; k < rank; k++)
    putchar('1' + index[k]);
}

static void print_result(const request *asked, const exact_result *result, arb_srcptr m,
                         const fmpz_t integer_scale) {
  int dimension = asked->domain == EXACT_CIRCLE ? 2 : 3;
  int m_index[FRAME_MAX_COMPONENTS][4], q_index[FRAME_MAX_COMPONENTS][4];
  int m_count = frame_components(m_index, dimension, 2);
  int q_count = frame_components(q_index, dimension, 4);
  arb_ptr one = _arb_vec_init(3), trace = one + 1, scale = one + 2;
  arb_one(one);
  arb_set_fmpz(scale, integer_scale);
  for (int c = 0; c < m_count; c++)
    if (m_index[c][0] == m_index[c][1])
      arb_add(trace, trace, m + c, ARF_PREC_EXACT);

  for (int r = 0; r < q_count && asked->outputs[OUTPUT_Q]; r++) {
    /* The uniaxial closure's three are 1111, 1133 and 3333. */
    if (asked->domain == EXACT_UNIAXIAL && r != 0 && r != 5 && r != 14)
      continue;
    print_name("q", q_index[r], 4);
    print_value(result->q + r, trace, scale, asked->digits);
  }
  for (int c = 0; c < m_count && asked->outputs[OUTPUT_MULTIPLIER]; c++) {
    print_name("b", m_index[c], 2);
    print_value(result->multiplier + c, one, one, asked->digits);
  }
  if (asked->outputs[OUTPUT_ENTROPY]) {
    fputs("entropy", stdout);
    print_value(result->entropy, one, one, asked->digits);
  }
  for (int k = 0; k < q_count * m_count && asked->outputs[OUTPUT_JACOBIAN]; k++) {
    print_name("dq", q_index[k / m_count], 4);
    print_name("/dm", m_index[k % m_count], 2);
    print_value(result->jacobian + k, one, one, asked->digits);
  }
  _arb_vec_clear(one, 3);
}

/* Refuses a potential that does not exist, and tells of a tensor that was moved. */
static bool check_definite(const request *asked, const arb_t smallest, failure *why) {
  int sign = arf_sgn(arb_midref(smallest));
  char *text = arb_get_str(smallest, 6, ARB_STR_NO_RADIUS);
  bool refused = sign <= 0 && (extras_wanted(asked) & EXACT_POTENTIAL);
  if (refused)
    failure_set(why, STATUS_FAILED,
                "the multiplier and the entropy need a positive definite M, but M / tr M has the "
                "eigenvalue %s; leave them out of --outputs",
                text);
  else if (sign < 0)
    fprintf(stderr,
            "genspec: note: M / tr M has the eigenvalue %s; closing the nearest valid tensor\n",
            text);
  flint_free(text);
  return !refused;
}

static bool run(const request *asked, failure *why) {
  arb_ptr m = _arb_vec_init(MOST_M);
  fmpz_t scale;
  fmpz_init(scale);
  exact_result result;
  exact_result_init(&result);
  exact_domain whole = asked->domain == EXACT_CIRCLE ? EXACT_CIRCLE : EXACT_SPHERE;
  bool done = read_tensor(m, scale, asked, why) &&
              exact_closure_by(asked->method, &result, whole, m, extras_wanted(asked), SLACK,
                               bits_for(asked->digits), why) &&
              check_definite(asked, result.smallest, why);
  if (done) {
    print_result(asked, &result, m, scale);
    if (fflush(stdout) != 0 || ferror(stdout))
      done = FAIL(why, STATUS_FAILED, "cannot write the result: %s", strerror(errno));
  }
  exact_result_clear(&result);
  fmpz_clear(scale);
  _arb_vec_clear(m, MOST_M);
  return done;
}

int command_exact(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
      print_help();
      return STATUS_DONE;
    }
  }
  request asked;
  failure why;
  return read_request(&asked, argc, argv, &why) && run(&asked, &why) ? STATUS_DONE
                                                                     : failure_report(&why);
}
