/* Speaks the line protocol of spec/conformance.md. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "trp.h"

#define MOST_UNPACKED (UINT64_C(1) << 30)

#define TRY(call)                          \
  do {                                     \
    int status_ = (call);                  \
    if (status_ != TRP_OK) return status_; \
  } while (0)

/* Errors of this program, beside the negative trp_status. */
enum { LIMIT = 1, IO, USAGE };

typedef struct {
  char *bytes;
  size_t length, capacity;
} buffer;

static trp_file file;
static void *contents;
static int opened = USAGE; /* how the last open went */
static uint64_t budget;    /* the unpacked size that this answer may still take */
static buffer line, answer, text;
static uint8_t key[TRP_MAX_KEY];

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

static int spend(uint64_t size) {
  if (size > budget) return file.unpacked_size > MOST_UNPACKED ? LIMIT : TRP_CORRUPT;
  budget -= size;
  return TRP_OK;
}

static int write_key(size_t length) {
  TRY(spend(2 + length));
  hex_word("x", key, length);
  return TRP_OK;
}

static int write_value(const trp_value *value) {
  trp_type type = trp_type_of(value);
  size_t length;
  TRY(trp_own_size(value, &length));
  TRY(spend(length));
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
    case TRP_OBJECT: {
      trp_members members;
      trp_value member;
      int status;
      TRY(trp_iterate(value, &members));
      word(type == TRP_ARRAY ? "[" : "{");
      while ((status = trp_next_member(&members, key, sizeof key, &length, &member)) == TRP_OK) {
        if (type == TRP_OBJECT) TRY(write_key(length));
        TRY(write_value(&member));
      }
      if (status != TRP_NONE) return status;
      word(type == TRP_ARRAY ? "]" : "}");
      break;
    }
  }
  return TRP_OK;
}

static int open_path(const char *path) {
  free(contents);
  contents = NULL;
  FILE *in = fopen(path, "rb");
  if (!in) return IO;
  int readable = getc(in) != EOF || !ferror(in); /* a folder opens, but cannot be read */
  long size = readable && !fseek(in, 0, SEEK_END) ? ftell(in) : -1;
  rewind(in);
  if (size > 0) contents = malloc((size_t)size); /* exactly, so that a sanitizer sees any overrun */
  int whole = !size || (contents && fread(contents, 1, (size_t)size, in) == (size_t)size);
  fclose(in);
  return whole ? trp_open(&file, contents, (size_t)size, 1) : IO;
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

static int answer_path(char *step) {
  trp_value value;
  TRY(trp_root(&file, &value));
  for (; step; step = strtok(NULL, " ")) {
    size_t length;
    int status;
    if (step[strspn(step, "0123456789")]) {
      TRY(parse_key(step, &length));
      status = trp_member(&value, step, length, &value);
    } else {
      unsigned long long index = strtoull(step, NULL, 10);
      status = trp_item(&value, index < SIZE_MAX ? (size_t)index : SIZE_MAX, &value);
    }
    TRY(status == TRP_TYPE ? TRP_NONE : status);
  }
  return write_value(&value);
}

static int answer_prefix(const char *prefix, size_t length) {
  trp_keys keys;
  int status;
  TRY(trp_prefix(&file, prefix, length, &keys));
  number_word(keys.end - keys.rank);
  while ((status = trp_next_key(&keys, key, sizeof key, &length)) == TRP_OK) TRY(write_key(length));
  return status == TRP_NONE ? TRP_OK : status;
}

static int answer_request(char *request) {
  if (!strncmp(request, "open ", 5)) {
    word("ok");
    return opened = open_path(request + 5);
  }
  TRY(opened);
  budget = file.unpacked_size < MOST_UNPACKED ? file.unpacked_size : MOST_UNPACKED;
  char *verb = strtok(request, " "), *argument = strtok(NULL, " ");
  if (!verb) return USAGE;
  if (!strcmp(verb, "size")) {
    number_word(file.keys);
    return TRP_OK;
  }
  if (!strcmp(verb, "path") && argument) return answer_path(argument);
  if (!strcmp(verb, "path") || !strcmp(verb, "decode"))
    return file.unpacked_size > MOST_UNPACKED ? LIMIT : answer_path(NULL);

  size_t length;
  TRY(parse_key(argument, &length));
  if (!strcmp(verb, "prefix")) return answer_prefix(argument, length);
  if (!strcmp(verb, "get")) {
    trp_value value;
    TRY(trp_get(&file, argument, length, &value));
    return write_value(&value);
  }
  if (!strcmp(verb, "rank")) {
    /* The protocol has no request for trp_has, so it is held to trp_rank here. */
    uint32_t rank;
    int has = trp_has(&file, argument, length), status = trp_rank(&file, argument, length, &rank);
    if ((status == TRP_OK && has != 1) || (status == TRP_NONE && has != 0)) abort();
    if (status == TRP_OK) number_word(rank);
    return status;
  }
  return USAGE;
}

static int read_line(void) {
  int c;
  for (line.length = 0; (c = getchar()) != EOF && c != '\n'; line.length++) *reserve(&line, 1) = (char)c;
  *reserve(&line, 1) = 0;
  return c != EOF || line.length;
}

int main(void) {
  static const char *const errors[] = {"LIMIT", "IO", "USAGE"};
  while (read_line()) {
    answer.length = 0;
    int status = answer_request(line.bytes);
    if (status == TRP_OK) fwrite(answer.bytes, 1, answer.length, stdout);
    else if (status == TRP_NONE) fputs("none", stdout);
    else printf("error %s", status > 0 ? errors[status - LIMIT] : trp_status_name(status));
    putchar('\n');
    fflush(stdout);
  }
  free(contents);
  free(line.bytes);
  free(answer.bytes);
  free(text.bytes);
  return 0;
}
