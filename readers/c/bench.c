/* bench FILE.trp QUERIES.txt: nanoseconds for each trp_has, in the best of five passes. */
#define _POSIX_C_SOURCE 199309L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "trp.h"

typedef struct {
  const char *key;
  size_t length;
} query;

static void fail(const char *subject, const char *problem) {
  fprintf(stderr, "%s: %s\n", subject, problem);
  exit(1);
}

/* Leaves room for one more byte. */
static char *read_file(const char *path, size_t *size) {
  FILE *in = fopen(path, "rb");
  long length = in && !fseek(in, 0, SEEK_END) ? ftell(in) : -1;
  char *bytes = length < 0 ? NULL : malloc((size_t)length + 1);
  *size = (size_t)length;
  if (!bytes || fseek(in, 0, SEEK_SET) || fread(bytes, 1, *size, in) != *size) fail(path, "cannot be read");
  fclose(in);
  return bytes;
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return (double)t.tv_sec * 1e9 + (double)t.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 3) fail("usage", "bench FILE.trp QUERIES.txt");
  trp_file file;
  size_t size, count = 0, hits = 0;
  char *bytes = read_file(argv[1], &size);
  trp_status status = trp_open(&file, bytes, size, 1);
  if (status != TRP_OK) fail(argv[1], trp_status_name(status));

  char *text = read_file(argv[2], &size);
  if (size && text[size - 1] != '\n') text[size++] = '\n';
  for (size_t i = 0; i < size; i++) count += text[i] == '\n';
  if (!count) fail(argv[2], "has no queries");
  query *queries = calloc(count, sizeof *queries);
  if (!queries) fail(argv[2], "out of memory");
  for (size_t i = 0, start = 0, n = 0; i < size; i++) {
    if (text[i] != '\n') continue;
    queries[n++] = (query){text + start, i - start};
    start = i + 1;
  }

  double best = 0;
  for (int pass = 0; pass < 5; pass++) {
    double start = now();
    hits = 0;
    for (size_t i = 0; i < count; i++) {
      int has = trp_has(&file, queries[i].key, queries[i].length);
      if (has < 0) fail(argv[1], trp_status_name(has));
      hits += (size_t)has;
    }
    double took = now() - start;
    if (!pass || took < best) best = took;
  }
  printf("{\"ns\":%.1f,\"hits\":%zu}\n", best / (double)count, hits);
  free(queries);
  free(text);
  free(bytes);
  return 0;
}
