/* The interface, on the worked example of spec/format.md: {"tea":1,"ten":[true,"x"],"to":1}. */
#undef NDEBUG
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "trp.h"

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

int main(void) {
  trp_file file;
  assert(trp_open(&file, example, sizeof example, 1) == TRP_OK);
  test_keys(&file);
  test_values(&file);
  test_opening();
  puts("ok");
  return 0;
}
