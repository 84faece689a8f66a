/* The interface, on {"tea":1,"ten":[true,"x"],"to":1} and on some fixtures. It runs in this folder. */
#undef NDEBUG
#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "trp_map.h"

#define FIXTURES "../../fixtures/v1/"

static const uint8_t example[] = {
    0x89, 0x54, 0x52, 0x50, 0x01, 0x00, 0x52, 0x00, 0x00, 0x00,                                           /* frame */
    0x03, 0x03, 0x02, 0x27, 0x00, 0x04, 0x01, 0x0f, 0x02, 0x0a, 0x04, 0x11, 0x05, 0x0c,                   /* header */
    0x00, 0x00, 0xfe, 0x01, 0x02, 0x04, 0x00, 0xf0, 0x00, 0xd0, 0x00, 0x10, 0x01, 0x30, 0x01,             /* key book */
    0xfe, 0x01, 0x01, 0x05, 0x00, 0x15, 0x12, 0x23, 0x3c, 0x2e,                                           /* value book */
    0x2f, 0x03, 0x01, 0x74, 0x02, 0x01, 0x65, 0x15, 0x01, 0x01, 0x61, 0x00, 0x01, 0x6e, 0x00, 0x01, 0x6f, /* keys */
    0x04, 0x03, 0x11, 0x00, 0x02, 0x03, 0x02, 0x01, 0x01, 0x78, 0x00, 0x02,                               /* values */
    0xbf, 0x0f, 0x87, 0x4c};

static void test_keys(const trp_file *file) {
  trp_keys keys;
  uint32_t rank;
  char key[3], small[2];
  size_t length;
  assert(file->keys == 3 && file->longest_key == sizeof key);
  assert(trp_has(file, "ten", 3) == 1 && trp_has(file, "te", 2) == 0 && trp_has(file, "tent", 4) == 0);
  assert(trp_has(file, NULL, 0) == 0);
  assert(trp_rank(file, "to", 2, &rank) == TRP_OK && rank == 2);
  assert(trp_rank(file, "t", 1, &rank) == TRP_NONE);
  assert(trp_key_at(file, 2, small, sizeof small, &length) == TRP_OK && length == 2 && !memcmp(small, "to", 2));
  assert(trp_key_at(file, 3, key, sizeof key, &length) == TRP_NONE);

  assert(trp_prefix(file, "te", 2, &keys) == TRP_OK && keys.rank == 0 && keys.end == 2);
  assert(trp_next_key(&keys, small, sizeof small, &length) == TRP_SPACE && length == 3);
  assert(trp_next_key(&keys, key, sizeof key, &length) == TRP_OK && length == 3 && !memcmp(key, "tea", 3));
  assert(trp_next_key(&keys, key, sizeof key, &length) == TRP_OK && length == 3 && !memcmp(key, "ten", 3));
  assert(trp_next_key(&keys, key, sizeof key, &length) == TRP_NONE);
  assert(trp_prefix(file, "u", 1, &keys) == TRP_OK && keys.rank == keys.end);
}

static void test_values(const trp_file *file) {
  trp_value root, value, item;
  trp_members members;
  double number;
  int truth;
  char text[3], small[2];
  size_t length;
  assert(trp_get(file, "tea", 3, &value) == TRP_OK && trp_double(&value, &number) == TRP_OK && number == 1);
  assert(trp_bool(&value, &truth) == TRP_TYPE && trp_length(&value, &length) == TRP_TYPE);
  assert(trp_get(file, "tee", 3, &value) == TRP_NONE);

  assert(trp_root(file, &root) == TRP_OK && trp_type_of(&root) == TRP_OBJECT);
  assert(trp_member(&root, "ten", 3, &value) == TRP_OK && trp_length(&value, &length) == TRP_OK && length == 2);
  assert(trp_item(&value, 0, &item) == TRP_OK && trp_bool(&item, &truth) == TRP_OK && truth);
  assert(trp_item(&value, 1, &item) == TRP_OK && trp_string(&item, NULL, 0, &length) == TRP_SPACE && length == 1);
  assert(trp_string(&item, text, 1, &length) == TRP_OK && length == 1 && text[0] == 'x');
  assert(trp_item(&value, 2, &item) == TRP_NONE && trp_item(&root, 0, &item) == TRP_TYPE);

  assert(trp_iterate(&root, &members) == TRP_OK);
  assert(trp_next_member(&members, small, sizeof small, &length, &value) == TRP_SPACE && length == 3);
  assert(trp_next_member(&members, text, sizeof text, &length, &value) == TRP_OK && !memcmp(text, "tea", 3));
  assert(trp_next_member(&members, text, sizeof text, &length, &value) == TRP_OK && trp_type_of(&value) == TRP_ARRAY);
  assert(trp_next_member(&members, text, sizeof text, &length, &value) == TRP_OK && length == 2);
  assert(trp_next_member(&members, text, sizeof text, &length, &value) == TRP_NONE);
}

static void test_opening(void) {
  trp_file file;
  trp_value root;
  uint8_t block[sizeof example + 1], *copy = block + 1;
  memcpy(copy, example, sizeof example);
  assert(trp_open(&file, NULL, 0, 1) == TRP_NOT_TRP && trp_open(&file, "{}", 2, 1) == TRP_NOT_TRP);
  for (size_t size = 1; size < sizeof example; size++) assert(trp_open(&file, copy, size, 1) == TRP_CORRUPT);
  assert(trp_has(&file, "to", 2) < 0 && trp_root(&file, &root) == TRP_CORRUPT);
  copy[sizeof example - 1] ^= 1;
  assert(trp_open(&file, copy, sizeof example, 1) == TRP_CHECKSUM);
  assert(trp_open(&file, copy, sizeof example, 0) == TRP_OK && trp_has(&file, "to", 2) == 1);
  copy[4] = 2;
  assert(!strcmp(trp_status_name(trp_open(&file, copy, sizeof example, 1)), "UNSUPPORTED"));
}

static void test_order(const trp_file *file) {
  trp_keys keys;
  uint32_t rank;
  size_t matched;
  assert(trp_floor(file, "ten", 3, &rank) == TRP_OK && rank == 1);
  assert(trp_floor(file, "tem", 3, &rank) == TRP_OK && rank == 0);
  assert(trp_floor(file, "te", 2, &rank) == TRP_NONE && trp_floor(file, NULL, 0, &rank) == TRP_NONE);
  assert(trp_longest_prefix(file, "tone", 4, &rank, &matched) == TRP_OK && rank == 2 && matched == 2);
  assert(trp_longest_prefix(file, "te", 2, &rank, &matched) == TRP_NONE);
  assert(trp_range(file, "teb", 3, NULL, 0, &keys) == TRP_OK && keys.rank == 1 && keys.end == 3);
  assert(trp_range(file, NULL, 0, "to", 2, &keys) == TRP_OK && keys.rank == 0 && keys.end == 2);
  assert(trp_range(file, "to", 2, "", 0, &keys) == TRP_OK && keys.rank == keys.end);
}

static trp_status count_visit(void *visits, const trp_visit *visit) {
  *(int *)visits += !visit->leaving;
  return TRP_OK;
}

static void test_paths_and_walks(const trp_file *file) {
  const trp_step steps[] = {{"ten", 3}, {NULL, 1}, {NULL, 0}};
  trp_value root, value;
  char name[3];
  int visits = 0;
  assert(trp_root(file, &root) == TRP_OK);
  assert(trp_path(&root, steps, 2, &value) == TRP_OK && trp_type_of(&value) == TRP_STRING);
  assert(trp_path(&root, steps, 3, &value) == TRP_NONE && trp_path(&root, steps + 1, 1, &value) == TRP_NONE);
  assert(trp_walk(&root, 39, name, sizeof name, count_visit, &visits) == TRP_OK && visits == 6);
  assert(trp_walk(&root, 38, name, sizeof name, count_visit, &visits) == TRP_LIMIT);
  assert(trp_walk(&root, 39, name, 2, count_visit, &visits) == TRP_SPACE);
}

/* A listing has to give what the rank gives, from any start. */
static void test_listing(const char *path) {
  static char listed[TRP_MAX_KEY], found[TRP_MAX_KEY];
  trp_mapping map;
  trp_listing listing;
  trp_keys keys;
  size_t length, expected;
  assert(trp_map(&map, path, 1) == TRP_OK && trp_prefix(&map.file, "", 0, &keys) == TRP_OK);
  assert(trp_list(&keys, listed, map.file.longest_key - 1, &listing) == TRP_SPACE);
  for (; keys.rank < keys.end; keys.rank += 1 + keys.end / 7) {
    assert(trp_list(&keys, listed, map.file.longest_key, &listing) == TRP_OK);
    for (uint32_t rank = keys.rank; rank < keys.end; rank++) {
      assert(trp_next_listed(&listing, &length) == TRP_OK);
      assert(trp_key_at(&map.file, rank, found, sizeof found, &expected) == TRP_OK);
      assert(length == expected && !memcmp(listed, found, length));
    }
    assert(trp_next_listed(&listing, &length) == TRP_NONE);
  }
  trp_unmap(&map);
}

static void test_completion(void) {
  trp_mapping map;
  trp_completion best[5];
  size_t count;
  assert(trp_map(&map, FIXTURES "level-2/example-weights.trp", 1) == TRP_OK); /* tea 9, team 4, ten 9, to 1 */
  assert(trp_complete(&map.file, "te", 2, best, 5, &count) == TRP_OK && count == 3);
  assert(best[0].rank == 0 && best[1].rank == 2 && best[1].weight == 9 && best[2].rank == 1 && best[2].weight == 4);
  assert(trp_complete(&map.file, "te", 2, NULL, 0, &count) == TRP_OK && count == 0);
  trp_unmap(&map);
}

static void test_integer_keys(void) {
  uint8_t key[TRP_INT_KEY];
  int64_t small;
  uint64_t large;
  trp_key_of_int(INT64_MIN, key);
  assert(trp_int_of_key(key, sizeof key, &small) == TRP_OK && small == INT64_MIN);
  assert(trp_uint_of_key(key, sizeof key, &large) == TRP_TYPE);
  trp_key_of_uint(UINT64_MAX, key);
  assert(trp_uint_of_key(key, sizeof key, &large) == TRP_OK && large == UINT64_MAX);
  assert(trp_int_of_key(key, sizeof key, &small) == TRP_TYPE && trp_int_of_key(key, 8, &small) == TRP_CORRUPT);
}

static void test_rounding(void) {
  static const char *const texts[] = {"0.383881", "-0.383881",         "0.002877",          "0.011227",
                                      "0.022454", "0.999999999999999", "0.000001",          "123456789.012345"};
  trp_mapping map;
  trp_value root, item;
  assert(trp_map(&map, FIXTURES "level-2/rounding.trp", 1) == TRP_OK && trp_root(&map.file, &root) == TRP_OK);
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
    double number, expected = strtod(texts[i], NULL);
    assert(trp_item(&root, i, &item) == TRP_OK && trp_double(&item, &number) == TRP_OK);
    assert(!memcmp(&number, &expected, sizeof number));
  }
  trp_unmap(&map);
}

static void test_mapping(void) {
  trp_mapping map;
  assert(trp_map(&map, FIXTURES "missing.trp", 1) == TRP_IO && errno == ENOENT);
  assert(trp_map(&map, FIXTURES, 1) == TRP_IO && errno == EISDIR);
  assert(trp_map(&map, FIXTURES "damaged/no-bytes.trp", 1) == TRP_NOT_TRP);
  assert(trp_map(&map, FIXTURES "damaged/flipped-bit.trp", 1) == TRP_CHECKSUM);
  trp_unmap(&map);
  assert(trp_map(&map, FIXTURES "damaged/flipped-bit.trp", 0) == TRP_OK && map.file.keys == 3);
  trp_unmap(&map);
  assert(trp_has(&map.file, "to", 2) == TRP_TYPE);
}

int main(void) {
  trp_file file;
  assert(trp_open(&file, example, sizeof example, 1) == TRP_OK);
  test_keys(&file);
  test_values(&file);
  test_opening();
  test_order(&file);
  test_paths_and_walks(&file);
  test_listing(FIXTURES "words.trp");
  test_listing(FIXTURES "level-2/comb.trp"); /* its first key has more branches than a listing keeps */
  test_completion();
  test_integer_keys();
  test_rounding();
  test_mapping();
  puts("ok");
  return 0;
}
