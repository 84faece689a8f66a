/*
 * MIT License
 *
 * Copyright (c) 2026 The trpkit authors
 *
 * Permission is hereby granted, free of charge, to any person obtaining a copy
 * of this software and associated documentation files (the "Software"), to deal
 * in the Software without restriction, including without limitation the rights
 * to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
 * copies of the Software, and to permit persons to whom the Software is
 * furnished to do so, subject to the following conditions:
 *
 * The above copyright notice and this permission notice shall be included in all
 * copies or substantial portions of the Software.
 *
 * THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
 * IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
 * FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
 * AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
 * LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
 * OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
 * SOFTWARE.
 */

/* A reader of the trpkit format, version 1. C99, no allocation, no mutable globals.
 *
 * The file's bytes are used where they lie, at any alignment, and must not change while in use. Values and iterators
 * point to their trp_file, so it must stay in place. All structs may be copied, and need no clean-up. Fields that are
 * not marked public are private. Results are meaningful only with TRP_OK, except as said under "Buffers".
 *
 * Buffers: a call that takes (buffer, capacity, length) sets *length to the bytes of the whole result and adds no NUL.
 * If they do not fit it returns TRP_SPACE, and an iterator stays where it is. With capacity 0, buffer may be NULL.
 */
#ifndef TRP_H
#define TRP_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TRP_MAX_KEY 65535 /* bytes of a key or a name */
#define TRP_MAX_DEPTH 1000
#define TRP_INT_KEY 9                          /* bytes of a key of the int codec */
#define TRP_DEFAULT_LIMIT (UINT64_C(1) << 30) /* a limit on unpacked size, for trp_walk */

typedef enum {
  TRP_OK = 0,
  TRP_NONE = -1,  /* no such key, index or member, or an iterator is at its end */
  TRP_TYPE = -2,  /* the value is not of a type that the call takes */
  TRP_SPACE = -3, /* the buffer is too small */
  TRP_NOT_TRP = -4,
  TRP_CORRUPT = -5,
  TRP_UNSUPPORTED = -6,
  TRP_CHECKSUM = -7,
  TRP_LIMIT = -8, /* the value unpacks to more than the caller's limit */
  TRP_IO = -9     /* only from trp_map.h; errno has the cause */
} trp_status;

typedef enum {
  TRP_NULL,
  TRP_BOOL,
  TRP_NUMBER,
  TRP_BIGINT,
  TRP_NUMERAL, /* a number that keeps its exact text, such as 1.0 */
  TRP_STRING,
  TRP_BLOB,
  TRP_ARRAY,
  TRP_OBJECT /* an object or a dictionary */
} trp_type;

typedef struct {
  const uint8_t *entries, *text;
  uint64_t mask;
  uint32_t count, text_size, short_codes, entry_bytes;
  uint32_t base[513];
} trp_book;

typedef struct {
  const uint8_t *root; /* the root node, or NULL */
  uint32_t count;      /* with the empty key */
  uint32_t empty;      /* 1 if it has the empty key */
} trp_trie;

typedef struct {
  /* Public, from the header. */
  uint32_t keys;          /* 0 unless the root is a dictionary */
  uint32_t longest_key;   /* a buffer of this size holds any key of a dictionary, but not every object's names */
  uint32_t depth;         /* calls on values recurse no deeper than this */
  uint32_t key_codec;     /* the calls here take and give stored bytes, whatever the codec */
  uint64_t unpacked_size; /* see trp_own_size */

  int has_trie;
  trp_trie trie;
  const uint8_t *nodes, *nodes_end, *values, *values_end, *hot, *weights, *weights_end;
  uint32_t hot_count, hot_bits, link_mask, start_shift;
  trp_book key_book, value_book;
} trp_file;

typedef struct {
  const trp_file *file;
  const uint8_t *at; /* after the code */
  int64_t digits;    /* of a decimal */
  uint32_t argument;
  uint32_t first, count; /* of a view: a list's items, or a record's row and the number of rows */
  uint16_t context, depth;
  uint8_t tag, type;
  uint8_t view; /* set if this is a list or a record cut from the stored value that the rest describes */
} trp_value;

typedef struct {
  uint32_t rank, end; /* public: the keys still to come have the ranks from rank to end - 1 */
  const trp_file *file;
  trp_trie trie;
} trp_keys;

/* The arcs of a node that a listing has still to take. */
typedef struct {
  const uint8_t *at;
  uint32_t first, end; /* their ranks; of a table, those of all its arcs */
  uint16_t length;     /* of the key above them */
  uint16_t context;
  int16_t before; /* in a list, the first byte of the arc before; else -1 */
} trp_branch;

#define TRP_BRANCHES 32

typedef struct {
  trp_keys keys; /* public: keys.rank is the rank of the next key */
  uint8_t *buffer;
  uint32_t top, held;                /* branches is a ring, which forgets the oldest when it is full */
  trp_branch branches[TRP_BRANCHES]; /* the way back to the root, without the nodes that have no arc left */
} trp_listing;

/* Public. One result of trp_complete. */
typedef struct {
  double weight; /* 0 in a file without weights */
  uint32_t rank;
} trp_completion;

/* Public. A step of a path: a member's name, or with name NULL the index of an item. */
typedef struct {
  const void *name;
  size_t length_or_index;
} trp_step;

/* Public. What trp_walk has come to. */
typedef struct {
  const trp_value *value;
  const void *name; /* if the value is a member of an object; else NULL */
  size_t name_length;
  int leaving; /* 1 on the second visit to a container, after its contents. The name is then NULL */
} trp_visit;

/* Anything but TRP_OK ends the walk, and is what trp_walk returns. */
typedef trp_status (*trp_visitor)(void *user, const trp_visit *visit);

typedef struct {
  trp_value value;
  trp_trie trie;
  const uint8_t *order, *fields, *name; /* order and fields may be NULL */
  const uint8_t *offsets, *first, *end; /* the run; first is NULL without one, and end is NULL if it is short */
  const uint8_t *at;                    /* the run's value number at_index */
  const uint8_t *part;                  /* of a column, whose blocks are the run, or of a dictionary; or NULL */
  uint32_t count, index, at_index, offset_bits, shift;
} trp_members;

/* "CORRUPT" for TRP_CORRUPT, and so on. */
const char *trp_status_name(int status);

/* With verify 0 the checksum is waived, and only the header, the books' sizes and the root's first bytes are read. */
trp_status trp_open(trp_file *file, const void *bytes, size_t size, int verify);
trp_status trp_root(const trp_file *file, trp_value *value);

/* The root dictionary. These give TRP_TYPE if the root is something else. */

/* 1 if the key is present, 0 if not, or a negative trp_status. */
int trp_has(const trp_file *file, const void *key, size_t length);
trp_status trp_rank(const trp_file *file, const void *key, size_t length, uint32_t *rank);
trp_status trp_get(const trp_file *file, const void *key, size_t length, trp_value *value);
trp_status trp_key_at(const trp_file *file, uint32_t rank, void *buffer, size_t capacity, size_t *length);
trp_status trp_value_at(const trp_file *file, uint32_t rank, trp_value *value);
/* The rank of the last key that is not after this one. */
trp_status trp_floor(const trp_file *file, const void *key, size_t length, uint32_t *rank);
/* The longest key that the text starts with: its rank, and how many bytes of the text it is. */
trp_status trp_longest_prefix(const trp_file *file, const void *text, size_t length, uint32_t *rank, size_t *matched);
/* Fills results with the heaviest keys that start with prefix, heaviest first, and sets *count to at most capacity.
 * Ties, and the keys of a file without weights, go in key order. trp_key_at and trp_value_at take the ranks. */
trp_status trp_complete(const trp_file *file, const void *prefix, size_t length, trp_completion *results,
                        size_t capacity, size_t *count);

/* Listing. First choose the keys. If there is none, the trp_keys is empty and the status TRP_OK. */

/* The keys that start with prefix. */
trp_status trp_prefix(const trp_file *file, const void *prefix, size_t length, trp_keys *keys);
/* The keys from `from` up to and without `to`. A bound that is NULL is no bound. */
trp_status trp_range(const trp_file *file, const void *from, size_t from_length, const void *to, size_t to_length,
                     trp_keys *keys);
/* Starts to list the keys in order. Each is made from the one before, so the buffer belongs to the listing until it
 * ends. TRP_SPACE if capacity is less than the file's longest_key. */
trp_status trp_list(const trp_keys *keys, void *buffer, size_t capacity, trp_listing *listing);
/* Puts the next key into the listing's buffer. */
trp_status trp_next_listed(trp_listing *listing, size_t *length);
/* The next key, with no trp_listing and into any buffer. It is slower, since it finds each key from the root. */
trp_status trp_next_key(trp_keys *keys, void *buffer, size_t capacity, size_t *length);

/* Integer keys, for a file whose key_codec is 2. They lie from -2^63 to 2^64 - 1, so each sign has its own type. */

/* The stored bytes of an integer, for any call that takes a key. */
void trp_key_of_int(int64_t integer, uint8_t key[TRP_INT_KEY]);
void trp_key_of_uint(uint64_t integer, uint8_t key[TRP_INT_KEY]);
/* The integer of a key. TRP_TYPE if the result's type cannot hold it, and TRP_CORRUPT if the bytes are no int key. */
trp_status trp_int_of_key(const void *key, size_t length, int64_t *integer);
trp_status trp_uint_of_key(const void *key, size_t length, uint64_t *integer);

/* Scalars. */

trp_type trp_type_of(const trp_value *value);
trp_status trp_bool(const trp_value *value, int *result);
trp_status trp_double(const trp_value *value, double *result);
/* The ASCII text of a TRP_NUMERAL or a TRP_BIGINT. */
trp_status trp_numeral(const trp_value *value, char *buffer, size_t capacity, size_t *length);
/* WTF-8 as stored. It is not validated. */
trp_status trp_string(const trp_value *value, char *buffer, size_t capacity, size_t *length);
/* Points into the file. */
trp_status trp_blob(const trp_value *value, const uint8_t **bytes, size_t *length);

/* Containers. */

/* The items of an array, the members of an object, or the bytes of a string, blob, numeral or big integer. */
trp_status trp_length(const trp_value *value, size_t *length);
trp_status trp_item(const trp_value *array, size_t index, trp_value *item);
trp_status trp_member(const trp_value *object, const void *name, size_t length, trp_value *member);
/* The members of an object or the items of an array, in order. An item's name is empty. */
trp_status trp_iterate(const trp_value *container, trp_members *members);
trp_status trp_next_member(trp_members *members, void *name, size_t capacity, size_t *length, trp_value *member);

/* The value that count steps lead to. Nothing else is decoded. TRP_NONE also if a step is of the wrong kind. */
trp_status trp_path(const trp_value *start, const trp_step *steps, size_t count, trp_value *value);

/* Visits a whole value: itself, and then all that is in it, in order. Names go through the caller's buffer, and
 * TRP_MAX_KEY bytes hold any. A small file can describe a huge value, so the walk ends with TRP_LIMIT before the
 * unpacked size of what it has visited passes limit. */
trp_status trp_walk(const trp_value *value, uint64_t limit, void *name, size_t capacity, trp_visitor visitor,
                    void *user);
/* What the value adds to the unpacked size, without its items, members and names (2 and its bytes for each name).
 * A walk of your own over untrusted data should add these up, as trp_walk does. */
trp_status trp_own_size(const trp_value *value, size_t *size);

#ifdef __cplusplus
}
#endif

#endif
