/* Speaks the line protocol of spec/conformance.md. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "trp.h"

#define TRY(call)                          \
  do {                                     \
    int status_ = (call);                  \
    if (status_ != TRP_OK) return status_; \
  } while (0)

/* The error of this program, beside the negative trp_status. */
enum { USAGE = 1 };

typedef struct {
  char *bytes;
  size_t length, capacity;
} buffer;

static trp_file file;
static void *contents;
static int opened = USAGE; /* how the last open went */
static uint64_t limit;
static buffer line, answer, text;
static uint8_t key[TRP_MAX_KEY], name[TRP_MAX_KEY];

/* Makes room after the buffer's contents. */
static char *reserve(buffer *b, size_t more) {
  if (!b->bytes || more > b->capacity - b->length) {
    b->capacity = b->length + b->length / 2 + more + 64;
    b->bytes = realloc(b->bytes, b->capacity);
    if (!b->bytes) {
      fputs("out of memory\n", stderr);
      exit(1);
    }
  }
  return b->bytes + b->length;
}

static void append(const char *bytes, size_t length) {
  memcpy(reserve(&answer, length), bytes, length);
  answer.length += length;
}

static void word(const char *s) {
  if (answer.length) append(" ", 1);
  append(s, strlen(s));
}

static void hex_word(const char *mark, const void *bytes, size_t length) {
  word(mark);
  char *out = reserve(&answer, 2 * length);
  for (size_t i = 0; i < length; i++) {
    uint8_t b = ((const uint8_t *)bytes)[i];
    *out++ = "0123456789abcdef"[b >> 4];
    *out++ = "0123456789abcdef"[b & 15];
  }
  answer.length += 2 * length;
}

static void number_word(uint32_t n) {
  char digits[16];
  sprintf(digits, "%" PRIu32, n);
  word(digits);
}

static trp_status write_visit(void *unused, const trp_visit *visit) {
  const trp_value *value = visit->value;
  trp_type type = trp_type_of(value);
  size_t length;
  (void)unused;
  if (visit->name) hex_word("x", visit->name, visit->name_length);
  switch (type) {
    case TRP_NULL:
      word("null");
      break;
    case TRP_BOOL: {
      int truth;
      TRY(trp_bool(value, &truth));
      word(truth ? "true" : "false");
      break;
    }
    case TRP_NUMBER: {
      double number;
      uint64_t bits;
      char digits[20];
      TRY(trp_double(value, &number));
      memcpy(&bits, &number, sizeof bits);
      if (number != number) bits = UINT64_C(0x7ff8000000000000);
      sprintf(digits, "d%016" PRIx64, bits);
      word(digits);
      break;
    }
    case TRP_BIGINT:
    case TRP_NUMERAL:
      TRY(trp_length(value, &length));
      TRY(trp_numeral(value, reserve(&text, length), length, &length));
      word(type == TRP_BIGINT ? "i" : "n");
      append(text.bytes, length);
      break;
    case TRP_STRING:
      TRY(trp_length(value, &length));
      TRY(trp_string(value, reserve(&text, length), length, &length));
      hex_word("s", text.bytes, length);
      break;
    case TRP_BLOB: {
      const uint8_t *bytes;
      TRY(trp_blob(value, &bytes, &length));
      hex_word("b", bytes, length);
      break;
    }
    case TRP_ARRAY:
      word(visit->leaving ? "]" : "[");
      break;
    case TRP_OBJECT:
      word(visit->leaving ? "}" : "{");
      break;
  }
  return TRP_OK;
}

static int write_value(const trp_value *value) { return trp_walk(value, limit, name, sizeof name, write_visit, NULL); }

static int write_key_at(uint32_t rank) {
  size_t length;
  TRY(trp_key_at(&file, rank, key, sizeof key, &length));
  hex_word("x", key, length);
  return TRP_OK;
}

static int open_path(const char *path, int verify) {
  limit = TRP_DEFAULT_LIMIT;
  free(contents);
  contents = NULL;
  FILE *in = fopen(path, "rb");
  if (!in) return TRP_IO;
  int readable = getc(in) != EOF || !ferror(in); /* a folder opens, but cannot be read */
  long size = readable && !fseek(in, 0, SEEK_END) ? ftell(in) : -1;
  rewind(in);
  if (size > 0) contents = malloc((size_t)size); /* exactly, so that a sanitizer sees any overrun */
  int whole = !size || (contents && fread(contents, 1, (size_t)size, in) == (size_t)size);
  fclose(in);
  return whole ? trp_open(&file, contents, (size_t)size, verify) : TRP_IO;
}

/* Turns a KEY into its bytes, in place. */
static int parse_key(char *s, size_t *length) {
  if (!s || s[0] != 'x') return USAGE;
  size_t digits = strspn(s + 1, "0123456789abcdef");
  if (digits % 2 || s[1 + digits]) return USAGE;
  *length = digits / 2;
  for (size_t i = 0; i < *length; i++) {
    char pair[3] = {s[1 + 2 * i], s[2 + 2 * i], 0};
    ((uint8_t *)s)[i] = (uint8_t)strtoul(pair, NULL, 16);
  }
  return TRP_OK;
}

static char *next_word(void) { return strtok(NULL, " "); }

static uint32_t next_number(void) {
  const char *digits = next_word();
  return digits ? (uint32_t)strtoul(digits, NULL, 10) : 0;
}

static int answer_path(void) {
  trp_value value;
  TRY(trp_root(&file, &value));
  for (char *s; (s = next_word());) {
    trp_step step = {s, 0};
    if (s[0] == 'x') TRY(parse_key(s, &step.length_or_index));
    else step = (trp_step){NULL, strtoul(s, NULL, 10)};
    TRY(trp_path(&value, &step, 1, &value));
  }
  return write_value(&value);
}

static int write_listing(const trp_keys *keys, int with_values) {
  trp_listing listing;
  trp_value value;
  size_t length;
  uint64_t listed = 0;
  int status;
  number_word(keys->end - keys->rank);
  TRY(trp_list(keys, key, sizeof key, &listing));
  while ((status = trp_next_listed(&listing, &length)) == TRP_OK) {
    listed += 2 + length; /* the answer is kept in memory, and a small file can have very many keys */
    if (listed > TRP_DEFAULT_LIMIT) return TRP_LIMIT;
    hex_word("x", key, length);
    if (!with_values) continue;
    TRY(trp_value_at(&file, listing.keys.rank - 1, &value));
    TRY(write_value(&value));
  }
  return status == TRP_NONE ? TRP_OK : status;
}

static int answer_range(void) {
  char *bounds[2];
  size_t lengths[2] = {0, 0};
  trp_keys keys;
  for (int i = 0; i < 2; i++) {
    bounds[i] = next_word();
    if (bounds[i] && !strcmp(bounds[i], "-")) bounds[i] = NULL;
    else TRY(parse_key(bounds[i], &lengths[i]));
  }
  uint32_t count = next_number();
  TRY(trp_range(&file, bounds[0], lengths[0], bounds[1], lengths[1], &keys));
  if (keys.end - keys.rank > count) keys.end = keys.rank + count;
  return write_listing(&keys, 1);
}

static int answer_complete(const char *prefix, size_t length) {
  size_t count = next_number();
  if (count > file.keys) count = file.keys;
  trp_completion *results = (trp_completion *)(void *)reserve(&text, count * sizeof *results);
  TRY(trp_complete(&file, prefix, length, results, count, &count));
  number_word((uint32_t)count);
  for (size_t i = 0; i < count; i++) TRY(write_key_at(results[i].rank));
  return TRP_OK;
}

static int answer_get(const void *bytes, size_t length) {
  trp_value value;
  TRY(trp_get(&file, bytes, length, &value));
  return write_value(&value);
}

static int answer_int(const char *digits) {
  if (!digits) return USAGE;
  if (digits[0] == '-') trp_key_of_int(strtoll(digits, NULL, 10), key);
  else trp_key_of_uint(strtoull(digits, NULL, 10), key);
  return answer_get(key, TRP_INT_KEY);
}

static int answer_int_key(void) {
  char digits[24];
  size_t length;
  int64_t small;
  uint64_t large;
  TRY(trp_key_at(&file, next_number(), key, sizeof key, &length));
  if (trp_int_of_key(key, length, &small) == TRP_OK) {
    sprintf(digits, "%" PRId64, small);
  } else {
    TRY(trp_uint_of_key(key, length, &large));
    sprintf(digits, "%" PRIu64, large);
  }
  word(digits);
  return TRP_OK;
}

/* The requests whose first word is a KEY. */
static int answer_about_key(const char *verb) {
  char *bytes = next_word();
  size_t length;
  uint32_t rank;
  trp_keys keys;
  TRY(parse_key(bytes, &length));
  if (!strcmp(verb, "get")) return answer_get(bytes, length);
  if (!strcmp(verb, "complete")) return answer_complete(bytes, length);
  if (!strcmp(verb, "prefix")) {
    TRY(trp_prefix(&file, bytes, length, &keys));
    return write_listing(&keys, 0);
  }
  if (!strcmp(verb, "floor")) {
    TRY(trp_floor(&file, bytes, length, &rank));
    return write_key_at(rank);
  }
  if (!strcmp(verb, "longest")) {
    TRY(trp_longest_prefix(&file, bytes, length, &rank, &length));
    hex_word("x", bytes, length);
    return TRP_OK;
  }
  if (strcmp(verb, "rank")) return USAGE;
  /* The protocol has no request for trp_has, so it is held to trp_rank here. */
  int has = trp_has(&file, bytes, length), status = trp_rank(&file, bytes, length, &rank);
  if ((status == TRP_OK && has != 1) || (status == TRP_NONE && has != 0)) abort();
  if (status == TRP_OK) number_word(rank);
  return status;
}

static int answer_request(char *request) {
  const char *verb = strtok(request, " ");
  if (!verb) return USAGE;
  if (!strcmp(verb, "level")) {
    word("2");
    return TRP_OK;
  }
  if (!strcmp(verb, "open") || !strcmp(verb, "open-unchecked")) {
    const char *path = strtok(NULL, "");
    word("ok");
    return opened = path ? open_path(path, !strcmp(verb, "open")) : USAGE;
  }
  TRY(opened);
  if (!strcmp(verb, "path") || !strcmp(verb, "decode")) return answer_path();
  if (!strcmp(verb, "key")) return write_key_at(next_number());
  if (!strcmp(verb, "range")) return answer_range();
  if (!strcmp(verb, "int")) return answer_int(next_word());
  if (!strcmp(verb, "int-key")) return answer_int_key();
  if (!strcmp(verb, "size")) {
    number_word(file.keys);
    return TRP_OK;
  }
  if (!strcmp(verb, "limit")) {
    limit = next_number();
    word("ok");
    return TRP_OK;
  }
  return answer_about_key(verb);
}

static int read_line(void) {
  int c;
  for (line.length = 0; (c = getchar()) != EOF && c != '\n'; line.length++) *reserve(&line, 1) = (char)c;
  *reserve(&line, 1) = 0;
  return c != EOF || line.length;
}

int main(void) {
  while (read_line()) {
    answer.length = 0;
    int status = answer_request(line.bytes);
    if (status == TRP_OK) fwrite(answer.bytes, 1, answer.length, stdout);
    else if (status == TRP_NONE) fputs("none", stdout);
    else if (status == TRP_TYPE) fputs("error NOT_A_DICTIONARY", stdout);
    else printf("error %s", status == USAGE ? "USAGE" : trp_status_name(status));
    putchar('\n');
    fflush(stdout);
  }
  free(contents);
  free(line.bytes);
  free(answer.bytes);
  free(text.bytes);
  return 0;
}
