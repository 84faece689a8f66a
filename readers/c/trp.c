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

#include "trp.h"

#include <float.h>
#include <string.h>

#ifdef __GNUC__
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

#define TRY(call)                          \
  do {                                     \
    trp_status status_ = (call);           \
    if (status_ != TRP_OK) return status_; \
  } while (0)

#define NEED(condition)                   \
  do {                                    \
    if (!(condition)) return TRP_CORRUPT; \
  } while (0)

typedef uint8_t u8;
typedef uint32_t u32;
typedef uint64_t u64;
typedef char double_has_64_bits[sizeof(double) == sizeof(u64) ? 1 : -1];

#define MAX_COUNT UINT32_C(0x7fffffff)
#define MAX_DECIMAL INT64_C(1000000000000000)

enum { CONTEXT_AFTER = 256, CONTEXT_NODE = 512, CONTEXT_ROOT = 256, CONTEXT_NAME = 257, CONTEXTS = 513 };

/* ---- Bytes ---- */

INLINE u32 load32(const u8 *p) { return (u32)p[0] | (u32)p[1] << 8 | (u32)p[2] << 16 | (u32)p[3] << 24; }

INLINE u64 load64(const u8 *p) { return load32(p) | (u64)load32(p + 4) << 32; }

INLINE u64 load(const u8 *p, unsigned bytes) {
  u64 x = 0;
  while (bytes--) x = x << 8 | p[bytes];
  return x;
}

#define BITS2(n) n, n + 1, n + 1, n + 2
#define BITS4(n) BITS2(n), BITS2(n + 1), BITS2(n + 1), BITS2(n + 2)
#define BITS6(n) BITS4(n), BITS4(n + 1), BITS4(n + 1), BITS4(n + 2)
static const u8 bits_set[256] = {BITS6(0), BITS6(1), BITS6(1), BITS6(2)};

INLINE unsigned popcount(u32 x) {
  return (unsigned)(bits_set[x & 255] + bits_set[x >> 8 & 255] + bits_set[x >> 16 & 255] + bits_set[x >> 24]);
}

static unsigned width(u32 n) {
  unsigned bits = 0;
  for (; n; n >>= 1) bits++;
  return bits;
}

/* Loads up to five bytes, which is safe from any byte of the body because the checksum follows it. */
INLINE u32 row_field(const u8 *row, u32 index, unsigned bits) {
  u64 bit = (u64)index * bits;
  const u8 *p = row + (size_t)(bit >> 3);
  if (!bits) return 0;
  u32 x = load32(p) >> (bit & 7);
  if (bits > 25) x = (u32)((load32(p) | (u64)p[4] << 32) >> (bit & 7));
  return x & (((u32)1 << bits) - 1);
}

/* Every read goes through a cursor, which never moves back or beyond its end. */
typedef struct {
  const u8 *at, *end;
} cursor;

INLINE trp_status take(cursor *c, u64 size, const u8 **bytes) {
  NEED(size <= (u64)(c->end - c->at));
  *bytes = c->at;
  c->at += (size_t)size;
  return TRP_OK;
}

INLINE trp_status advance(cursor *c, u64 size) {
  const u8 *bytes;
  return take(c, size, &bytes);
}

INLINE trp_status take_row(cursor *c, u32 count, unsigned bits, const u8 **row) {
  NEED(bits <= 31);
  return take(c, ((u64)count * bits + 7) >> 3, row);
}

INLINE trp_status varint(cursor *c, u64 *result) {
  u64 x = 0;
  for (unsigned shift = 0; shift < 56 && c->at < c->end; shift += 7) {
    u8 b = *c->at++;
    x |= (u64)(b & 127) << shift;
    if (b < 128) {
      *result = x;
      return TRP_OK;
    }
  }
  return TRP_CORRUPT;
}

INLINE trp_status varint_to(cursor *c, u32 most, u32 *result) {
  u64 x;
  TRY(varint(c, &x));
  NEED(x <= most);
  *result = (u32)x;
  return TRP_OK;
}

/* A varint length and that many bytes. */
INLINE trp_status take_counted(cursor *c, const u8 **bytes, size_t *length) {
  u64 size;
  TRY(varint(c, &size));
  *length = (size_t)size;
  return take(c, size, bytes);
}

/* Moves forward to an address of the cursor's section. */
INLINE trp_status jump(cursor *c, u32 address) {
  NEED(address && address <= (u64)(c->end - c->at));
  c->at = c->end - address;
  return TRP_OK;
}

/* Takes bytes into a caller's buffer or compares them with a name, and counts them either way. */
typedef struct {
  u8 *buffer;
  const u8 *expected;
  size_t capacity;
  u64 length;
  int differs;
} sink;

static sink into(void *buffer, size_t capacity) { return (sink){buffer, NULL, capacity, 0, 0}; }

static void put(sink *s, const u8 *bytes, size_t length) {
  if (length && s->length + length <= s->capacity) {
    if (s->expected) s->differs |= memcmp(s->expected + s->length, bytes, length) != 0;
    else memcpy(s->buffer + s->length, bytes, length);
  }
  s->length += length;
}

static trp_status finish(const sink *s, size_t *length) {
  *length = s->length < SIZE_MAX ? (size_t)s->length : SIZE_MAX;
  return s->length <= s->capacity ? TRP_OK : TRP_SPACE;
}

/* ---- Books ---- */

static trp_status open_book(trp_book *book, cursor c, u32 widest) {
  u32 own;
  TRY(varint_to(&c, 255, &book->short_codes));
  TRY(varint_to(&c, widest, &book->entry_bytes));
  NEED(book->entry_bytes);
  TRY(varint_to(&c, MAX_COUNT, &book->count));
  TRY(varint_to(&c, CONTEXTS, &own));
  while (own--) {
    u32 context, size;
    TRY(varint_to(&c, CONTEXTS - 1, &context));
    TRY(varint_to(&c, MAX_COUNT - book->count, &size));
    book->base[context] = book->count;
    book->count += size;
  }
  TRY(take(&c, (u64)book->count * book->entry_bytes, &book->entries));
  book->mask = ((u64)1 << 8 * book->entry_bytes) - 1;
  book->text = c.at;
  book->text_size = (u32)(c.end - c.at);
  return TRP_OK;
}

/* Reads a code, and gives the first byte of the entry that it names. */
INLINE trp_status find_entry(const trp_book *book, cursor *c, unsigned context, const u8 **entry) {
  NEED(c->at < c->end);
  u32 index = *c->at++;
  if (index < book->short_codes) {
    index += book->base[context];
  } else {
    NEED(c->at < c->end);
    index = (index - book->short_codes) << 8 | *c->at++;
  }
  NEED(index < book->count);
  *entry = book->entries + (size_t)index * book->entry_bytes;
  return TRP_OK;
}

INLINE trp_status book_text(const trp_book *book, u64 start, size_t length, const u8 **bytes) {
  NEED(start + length <= book->text_size);
  *bytes = book->text + (size_t)start;
  return TRP_OK;
}

/* ---- Keys ---- */

enum { RAW = 16, LAST = 32, FINAL = 64 };
enum { LINK_MORE, LINK_LEAF, LINK_INLINE, LINK_HOME, LINK_POINTER, LINK_HOT };
enum { TABLE = 255 };

typedef struct {
  const u8 *bytes;
  size_t length;
  unsigned flags, link;
} key_code;

INLINE u32 is_final(const key_code *code) { return (code->flags & FINAL) != 0; }

INLINE trp_status read_key_code(const trp_file *f, cursor *c, unsigned context, key_code *code) {
  const u8 *p;
  TRY(find_entry(&f->key_book, c, context, &p));
  u64 entry = load64(p) & f->key_book.mask; /* at least the value book's header and the checksum follow */
  code->length = (size_t)(entry & 15);
  code->flags = (unsigned)(entry & 127);
  code->link = (unsigned)(entry >> 7 & f->link_mask);
  if (!(entry & RAW)) TRY(book_text(&f->key_book, entry >> f->start_shift, code->length, &code->bytes));
  else if (code->length) TRY(take(c, code->length, &code->bytes));
  else TRY(take_counted(c, &code->bytes, &code->length));
  NEED(code->length || code->link);
  return TRP_OK;
}

/* The arc's next code, after one whose link is LINK_MORE. */
INLINE trp_status next_key_code(const trp_file *f, cursor *c, key_code *code) {
  return read_key_code(f, c, code->bytes[code->length - 1], code);
}

INLINE trp_status read_head(cursor *c, u32 *count, u32 *size) {
  NEED(c->at < c->end);
  u32 x = *c->at++;
  if (x < 192) {
    *count = (x >> 4) + 1;
    *size = (x & 15) + 1;
  } else if (x < 255) {
    NEED(c->at < c->end);
    x = (x - 192) << 8 | *c->at++;
    *count = (x >> 7) + 1;
    *size = (x & 127) + 1;
  } else {
    TRY(varint_to(c, MAX_COUNT, size));
    TRY(varint_to(c, MAX_COUNT, count));
    NEED(*count);
  }
  return TRP_OK;
}

/* The address that a pointer or a hot link gives. */
INLINE trp_status read_address(const trp_file *f, cursor *c, unsigned link, u32 *address) {
  const u8 *p;
  if (link >= LINK_HOT) {
    NEED(link - LINK_HOT < f->hot_count);
    *address = row_field(f->hot, link - LINK_HOT, f->hot_bits);
    return TRP_OK;
  }
  TRY(take(c, 2, &p));
  u32 b = p[0];
  if (b < 192) {
    *address = b << 8 | p[1];
  } else if (b < 252) {
    TRY(advance(c, 1));
    *address = (b - 192) << 16 | (u32)p[2] << 8 | p[1];
  } else {
    TRY(advance(c, b < 255 ? 2 : 3));
    *address = b < 255 ? (b - 252) << 24 | (u32)load(p + 1, 3) : load32(p + 1);
  }
  return TRP_OK;
}

/* From the end of an arc's codes, moves to the node that it leads to. With a head, *count becomes that node's count;
 * without, it is left as it is. Not for a leaf. */
INLINE trp_status enter_node(const trp_file *f, cursor *c, const key_code *code, u32 *count) {
  u32 address, size;
  if (code->link >= LINK_POINTER) {
    TRY(read_address(f, c, code->link, &address));
    TRY(jump(c, address));
  } else if (code->link == LINK_INLINE && code->flags & LAST) {
    return TRP_OK;
  }
  return read_head(c, count, &size);
}

/* From the end of the codes of an arc that is not last, moves to the next arc. Unless keys is NULL, gives the number of
 * keys at or below the arc. */
INLINE trp_status pass_arc(const trp_file *f, cursor *c, const key_code *code, u32 *keys) {
  u32 count = 0, size, address;
  if (code->link == LINK_LEAF) {
    NEED(is_final(code));
  } else if (code->link < LINK_POINTER) {
    TRY(read_head(c, &count, &size));
    TRY(advance(c, size));
  } else if (keys || code->link == LINK_POINTER) {
    TRY(read_address(f, c, code->link, &address));
    if (keys) {
      cursor head = *c;
      TRY(jump(&head, address));
      TRY(read_head(&head, &count, &size));
    }
  }
  if (keys) *keys = count + is_final(code);
  return TRP_OK;
}

/* The ranks from first to end - 1. Never empty while a walk goes on. */
typedef struct {
  u32 first, end;
} range;

typedef struct {
  const u8 *groups, *offsets, *ranks; /* groups: five bytes each */
  unsigned present, offset_bits, rank_bits, last;
} table;

/* Leaves the cursor at arc 0. */
INLINE trp_status read_table(cursor *c, table *t) {
  const u8 *p;
  TRY(take(c, 4, &p));
  t->present = p[1];
  t->offset_bits = p[2];
  t->rank_bits = p[3];
  NEED(t->present);
  TRY(take(c, 5u * bits_set[t->present], &t->groups));
  t->last = c->at[-1];
  TRY(take_row(c, t->last, t->offset_bits, &t->offsets));
  return take_row(c, t->last, t->rank_bits, &t->ranks);
}

INLINE u32 table_rank(const table *t, unsigned arc) { return arc ? row_field(t->ranks, arc - 1, t->rank_bits) : 0; }

/* Moves from arc 0 to another and reads its first code. Unless ranks is NULL, narrows it from the node to the arc. */
INLINE trp_status table_arc(const trp_file *f, cursor *c, const table *t, unsigned arc, unsigned byte, range *ranks,
                            key_code *code) {
  NEED(arc <= t->last);
  if (arc) TRY(advance(c, row_field(t->offsets, arc - 1, t->offset_bits)));
  if (ranks) {
    u32 count = ranks->end - ranks->first;
    u32 from = table_rank(t, arc), to = arc < t->last ? table_rank(t, arc + 1) : count;
    NEED(from < to && to <= count);
    ranks->end = ranks->first + to;
    ranks->first += from;
  }
  return read_key_code(f, c, byte, code);
}

/* Checks what an arc's link says against the ranks that are left for it, and narrows these to the arc. */
INLINE trp_status fit_arc(const trp_file *f, cursor c, const key_code *code, range *ranks) {
  u32 left = ranks->end - ranks->first, count = 0;
  if (code->link == LINK_LEAF) {
    NEED(is_final(code));
  } else {
    count = left - is_final(code);
    TRY(enter_node(f, &c, code, &count));
    NEED(count);
  }
  count += is_final(code);
  NEED(code->flags & LAST ? count == left : count < left);
  ranks->end = ranks->first + count;
  return TRP_OK;
}

/* Narrows a node's ranks to start after the keys of those arcs of its table that start with less than byte. */
static trp_status pass_table_arcs(const table *t, unsigned byte, range *ranks) {
  const u8 *group = t->groups + 5 * bits_set[t->present & ((1u << (byte >> 5)) - 1)];
  unsigned arc = group > t->groups ? group[-1] + 1u : 0;
  if (t->present >> (byte >> 5) & 1) arc += popcount(load32(group) & (((u32)1 << (byte & 31)) - 1));
  u32 count = ranks->end - ranks->first, passed = arc > t->last ? count : table_rank(t, arc);
  NEED(passed <= count);
  ranks->first += passed;
  return TRP_OK;
}

/* Moves from the start of a node into the arc that starts with byte, and gives its first code without that byte.
 * Unless ranks is NULL, they then start after the keys of all lesser arcs, also if the arc is missing: TRP_NONE. */
INLINE trp_status find_arc(const trp_file *f, cursor *c, unsigned context, unsigned byte, range *ranks,
                           key_code *code) {
  NEED(c->at < c->end);
  if (*c->at == TABLE) {
    table t;
    TRY(read_table(c, &t));
    if (t.present >> (byte >> 5) & 1) {
      const u8 *group = t.groups + 5 * bits_set[t.present & ((1u << (byte >> 5)) - 1)];
      u32 mask = load32(group) >> (byte & 31);
      if (mask & 1) return table_arc(f, c, &t, group[4] + 1u - popcount(mask), byte, ranks, code);
    }
    if (ranks) TRY(pass_table_arcs(&t, byte, ranks));
    return TRP_NONE;
  }
  for (;;) {
    TRY(read_key_code(f, c, context, code));
    NEED(code->length);
    unsigned first = code->bytes[0];
    if (first == byte) {
      code->bytes++;
      code->length--;
      return TRP_OK;
    }
    if (first > byte) return TRP_NONE;
    while (code->link == LINK_MORE) TRY(next_key_code(f, c, code));
    if (code->flags & LAST) {
      if (ranks) ranks->first = ranks->end;
      return TRP_NONE;
    }
    u32 keys = 0;
    TRY(pass_arc(f, c, code, ranks ? &keys : NULL));
    if (ranks) {
      NEED(keys < ranks->end - ranks->first);
      ranks->first += keys;
    }
    context = CONTEXT_AFTER + first;
  }
}

/* Follows a key that is not empty. With prefix, it need not end with a final arc. Unless ranks is NULL, gives the ranks
 * of the keys that start so. This is inlined so that trp_has pays for none of the counting. */
INLINE trp_status follow(const trp_file *f, const trp_trie *trie, const u8 *key, size_t length, int prefix,
                         range *ranks) {
  if (!trie->root) return TRP_NONE;
  const u8 *key_end = key + length;
  cursor c = {trie->root, f->nodes_end};
  unsigned context = CONTEXT_NODE;
  if (ranks) *ranks = (range){trie->empty, trie->count};
  for (;;) {
    key_code code;
    unsigned byte = *key;
    TRY(find_arc(f, &c, context, byte, ranks, &code));
    key++;
    for (;;) {
      size_t n = code.length;
      if (n > (size_t)(key_end - key)) {
        if (!prefix) return TRP_NONE;
        n = (size_t)(key_end - key);
      }
      for (size_t i = 0; i < n; i++)
        if (key[i] != code.bytes[i]) return TRP_NONE;
      key += n;
      if (code.link != LINK_MORE) break;
      TRY(read_key_code(f, &c, code.length ? code.bytes[code.length - 1] : byte, &code));
    }
    if (ranks) TRY(fit_arc(f, c, &code, ranks));
    if (key == key_end) return prefix || is_final(&code) ? TRP_OK : TRP_NONE;
    if (code.link == LINK_LEAF) return TRP_NONE;
    if (ranks) ranks->first += is_final(&code);
    u32 count;
    TRY(enter_node(f, &c, &code, &count));
    context = code.link == LINK_INLINE ? key[-1] : CONTEXT_NODE;
  }
}

static trp_status find_rank(const trp_file *f, const trp_trie *trie, const void *key, size_t length, u32 *rank) {
  range ranks = {0, 0};
  if (length) TRY(follow(f, trie, key, length, 0, &ranks));
  else if (!trie->empty) return TRP_NONE;
  NEED(length <= f->longest_key);
  *rank = ranks.first;
  return TRP_OK;
}

/* Where a text falls among the keys. */
typedef struct {
  u32 before;     /* the number of keys that come before it */
  int has_prefix; /* whether it starts with a key. The longest such key has this rank and length: */
  u32 prefix_rank;
  size_t prefix_length;
} location;

static trp_status locate(const trp_file *f, const u8 *text, size_t length, location *found) {
  if (!f->has_trie) return TRP_TYPE;
  cursor c = {f->trie.root, f->nodes_end};
  range ranks = {f->trie.empty, f->trie.count};
  unsigned context = CONTEXT_NODE;
  *found = (location){length ? f->trie.empty : 0, f->trie.empty != 0, 0, 0};
  if (!length || !f->trie.root) return TRP_OK;
  for (size_t matched = 0;;) {
    key_code code;
    u8 byte = text[matched++];
    trp_status status = find_arc(f, &c, context, byte, &ranks, &code);
    found->before = ranks.first;
    if (status != TRP_OK) return status == TRP_NONE ? TRP_OK : status;
    int order = 0; /* of the label against the text. A label that goes on beyond the text is the greater */
    for (;;) {
      for (size_t i = 0; i < code.length && !order; i++) order = matched < length ? code.bytes[i] - text[matched++] : 1;
      if (code.length) byte = code.bytes[code.length - 1];
      if (code.link != LINK_MORE) break;
      TRY(read_key_code(f, &c, byte, &code));
    }
    TRY(fit_arc(f, c, &code, &ranks));
    if (!order && is_final(&code)) *found = (location){ranks.first, 1, ranks.first, matched};
    if (order > 0 || (!order && matched == length)) return TRP_OK;
    if (order < 0 || code.link == LINK_LEAF) {
      found->before = ranks.end;
      return TRP_OK;
    }
    ranks.first += is_final(&code);
    u32 count;
    TRY(enter_node(f, &c, &code, &count));
    context = code.link == LINK_INLINE ? byte : CONTEXT_NODE;
  }
}

/* The arc of a table that holds the node's key number index, and the first byte of its label. */
static trp_status table_select(const table *t, u32 index, u32 count, unsigned *arc, u8 *byte) {
  unsigned low = 0, high = t->last;
  while (low < high) {
    unsigned middle = (low + high + 1) / 2;
    if (table_rank(t, middle) <= index) low = middle;
    else high = middle - 1;
  }
  /* No rank leads to an arc without keys, so look for one next to this arc and at the end. */
  NEED(table_rank(t, t->last) < count && (!low || table_rank(t, low - 1) < table_rank(t, low)));
  *arc = low;
  const u8 *group = t->groups;
  unsigned before = 0;
  for (unsigned g = 0; g < 8; g++) {
    if (!(t->present >> g & 1)) continue;
    u32 mask = load32(group);
    unsigned after = before + popcount(mask);
    NEED(after == group[4] + 1u);
    if (low < after) {
      for (; before < low; before++) mask &= mask - 1;
      *byte = (u8)(32 * g + popcount(~mask & (mask - 1)));
      return TRP_OK;
    }
    before = after;
    group += 5;
  }
  return TRP_CORRUPT;
}

static void push_branch(trp_listing *listing, trp_branch branch) {
  if (!listing) return;
  listing->branches[listing->top++ % TRP_BRANCHES] = branch;
  listing->held += listing->held < TRP_BRANCHES;
}

/* Moves into the arc of a branch that holds a rank, and reads its first code. The ranks then start with the arc, and
 * table_byte is what a table leaves out of the label, or -1. Unless listing is NULL, it keeps the later arcs. */
static trp_status select_arc(const trp_file *f, cursor *c, trp_branch branch, u32 rank, trp_listing *listing,
                             range *ranks, key_code *code, int *table_byte) {
  *ranks = (range){branch.first, branch.end};
  *table_byte = -1;
  NEED(c->at < c->end && branch.first <= rank && rank < branch.end);
  if (branch.before < 0 && *c->at == TABLE) {
    table t;
    unsigned arc;
    u8 byte;
    TRY(read_table(c, &t));
    TRY(table_select(&t, rank - ranks->first, ranks->end - ranks->first, &arc, &byte));
    if (arc < t.last) push_branch(listing, branch);
    *table_byte = byte;
    return table_arc(f, c, &t, arc, byte, ranks, code);
  }
  for (;;) {
    TRY(read_key_code(f, c, branch.context, code));
    NEED(code->length && code->bytes[0] > branch.before);
    cursor next = *c;
    key_code ending = *code;
    u32 keys;
    while (ending.link == LINK_MORE) TRY(next_key_code(f, &next, &ending));
    if (ending.flags & LAST) return TRP_OK;
    TRY(pass_arc(f, &next, &ending, &keys));
    branch.at = next.at;
    branch.first += keys;
    branch.before = code->bytes[0];
    branch.context = (uint16_t)(CONTEXT_AFTER + code->bytes[0]);
    if (rank < branch.first) {
      push_branch(listing, branch);
      return TRP_OK;
    }
    ranks->first = branch.first;
    *c = next;
  }
}

/* Spells the key of a rank below trie->count, and checks the order and the counts on its way. With a listing, out has
 * the key before, and the walk goes on from the last branch that was kept. It starts at the root if there is none. */
static trp_status spell_key(const trp_file *f, const trp_trie *trie, u32 rank, trp_listing *listing, sink *out) {
  if (rank < trie->empty) return TRP_OK;
  trp_branch branch = {trie->root, trie->empty, trie->count, 0, CONTEXT_NODE, -1};
  if (listing && listing->held) {
    listing->held--;
    branch = listing->branches[--listing->top % TRP_BRANCHES];
  }
  out->length = branch.length;
  for (;;) {
    cursor c = {branch.at, f->nodes_end};
    key_code code;
    range ranks;
    int table_byte;
    TRY(select_arc(f, &c, branch, rank, listing, &ranks, &code, &table_byte));
    u8 byte = (u8)table_byte;
    if (table_byte >= 0) put(out, &byte, 1);
    for (;;) {
      put(out, code.bytes, code.length);
      NEED(out->length <= f->longest_key);
      if (code.length) byte = code.bytes[code.length - 1];
      if (code.link != LINK_MORE) break;
      NEED(!(code.flags & FINAL));
      TRY(next_key_code(f, &c, &code));
    }
    NEED(table_byte < 0 || code.flags & LAST);
    TRY(fit_arc(f, c, &code, &ranks));
    if (code.link == LINK_LEAF) return TRP_OK;
    int found = is_final(&code) && ranks.first++ == rank;
    u32 count;
    TRY(enter_node(f, &c, &code, &count));
    uint16_t context = code.link == LINK_INLINE ? byte : CONTEXT_NODE;
    branch = (trp_branch){c.at, ranks.first, ranks.end, (uint16_t)out->length, context, -1};
    if (found) {
      push_branch(listing, branch);
      return TRP_OK;
    }
  }
}

static trp_status open_trie(const trp_file *f, u32 count, u32 empty, u32 address, trp_trie *trie) {
  u32 below = 0, size;
  *trie = (trp_trie){NULL, count, empty};
  if (address) {
    NEED(f->nodes);
    cursor c = {f->nodes, f->nodes_end};
    TRY(jump(&c, address));
    TRY(read_head(&c, &below, &size));
    trie->root = c.at;
  }
  NEED(below + empty == count);
  return TRP_OK;
}

/* ---- Values ----
 *
 * A tag is known in three places: classify checks its argument and gives its type, skip_body passes over what follows
 * its code, and the accessor of its type reads it. */

enum {
  TAG_TEXT,
  TAG_TEXT_END,
  TAG_RAW,
  TAG_CONSTANT,
  TAG_INTEGER,
  TAG_DECIMAL,
  TAG_DOUBLE,
  TAG_NUMERAL,
  TAG_BLOB,
  TAG_SHARED,
  TAG_REPEAT,
  TAG_SIZED,
  TAG_ARRAY,
  TAG_OBJECT,
  TAG_DICTIONARY,
  TAG_COLUMN
};
enum { STYLE_NUMBER, STYLE_NUMERAL, STYLE_TEXT, STYLE_FLOAT, STYLE_SHORT_TEXT };
enum { NUMBERS, PICKS, LISTS, SPARSE, RECORDS };
enum { HAS_EMPTY_KEY = 1, HAS_VALUES = 2, HAS_ORDER = 4, HAS_COLUMN = 8 };
enum { SHORT_RUN = 16, RUN_STEP = 8, MAX_DIGITS = 10000 };

static cursor values_at(const trp_file *f, const u8 *at) { return (cursor){at, f->values_end}; }

static cursor body_of(const trp_value *v) { return values_at(v->file, v->at); }

/* Sets the tag, the argument and the position of v. */
static trp_status read_code(cursor *c, unsigned context, trp_value *v) {
  const u8 *p;
  TRY(find_entry(&v->file->value_book, c, context, &p));
  u32 entry = load32(p) & (u32)v->file->value_book.mask; /* at least the checksum follows */
  v->tag = entry & 15;
  v->argument = entry >> 4;
  v->at = c->at;
  return TRP_OK;
}

static int64_t unzigzag(u64 x) { return x & 1 ? -(int64_t)(x >> 1) - 1 : (int64_t)(x >> 1); }

static unsigned scale_of(const trp_value *decimal) { return decimal->argument >> 3 & 15; }

static int64_t divisor_of(const trp_value *decimal) {
  int64_t divisor = 1;
  for (unsigned scale = scale_of(decimal); scale; scale--) divisor *= 10;
  return divisor;
}

/* digits / divisor, rounded once. Both are at most 10^15. */
static double quotient(int64_t digits, int64_t divisor) {
#if FLT_EVAL_METHOD == 0 || FLT_EVAL_METHOD == 1
  return (double)digits / (double)divisor;
#else
  /* The x87 of 32-bit x86 would round to 64 bits and then to 53, which is now and then one off. So divide by hand. */
  u64 rest = (u64)(digits < 0 ? -digits : digits), by = (u64)divisor, exponent = 1023, significand = 0;
  double result;
  if (!rest) return 0;
  for (; rest < by; rest *= 2) exponent--;
  for (; rest >= 2 * by; by *= 2) exponent++;
  for (int bit = 0; bit < 53; bit++, rest *= 2) {
    significand = 2 * significand + (rest >= by);
    if (rest >= by) rest -= by;
  }
  significand += rest > by || (rest == by && significand & 1);
  /* The significand's leading bit, and any carry out of it, add to the exponent. */
  u64 bits = ((u64)(digits < 0) << 63) + ((exponent - 1) << 52) + significand;
  memcpy(&result, &bits, sizeof bits);
  return result;
#endif
}

static trp_status classify_decimal(trp_value *v, int64_t digits) {
  static const u8 types[] = {TRP_NUMBER, TRP_NUMERAL, TRP_STRING, TRP_NUMBER, TRP_STRING};
  u32 style = v->argument >> 7;
  NEED(style < sizeof types && (style != STYLE_NUMERAL || scale_of(v)));
  NEED(digits >= -MAX_DECIMAL && digits <= MAX_DECIMAL);
  v->digits = digits;
  v->type = style == STYLE_FLOAT && digits % divisor_of(v) == 0 ? TRP_NUMERAL : types[style];
  return TRP_OK;
}

static trp_status classify(trp_value *v) {
  u32 argument = v->argument;
  switch (v->tag) {
    case TAG_TEXT:
    case TAG_TEXT_END:
    case TAG_RAW:
      v->type = TRP_STRING;
      break;
    case TAG_CONSTANT:
      NEED(argument <= 2);
      v->type = argument ? TRP_BOOL : TRP_NULL;
      break;
    case TAG_INTEGER:
      v->type = TRP_NUMBER;
      break;
    case TAG_DECIMAL: {
      cursor c = body_of(v);
      const u8 *p;
      TRY(take(&c, argument & 7, &p));
      return classify_decimal(v, unzigzag(load(p, argument & 7)));
    }
    case TAG_DOUBLE:
      NEED(!argument);
      v->type = TRP_NUMBER;
      break;
    case TAG_NUMERAL:
      NEED(argument <= 1);
      v->type = argument ? TRP_BIGINT : TRP_NUMERAL;
      break;
    case TAG_BLOB:
      NEED(!argument);
      v->type = TRP_BLOB;
      break;
    case TAG_ARRAY:
    case TAG_COLUMN:
      v->type = TRP_ARRAY;
      break;
    case TAG_OBJECT:
      v->type = TRP_OBJECT;
      break;
    case TAG_DICTIONARY:
      NEED(argument < 2 * HAS_COLUMN && !(argument & HAS_VALUES && argument & HAS_COLUMN));
      v->type = TRP_OBJECT;
      break;
    default: /* a reference where none may be */
      return TRP_CORRUPT;
  }
  if (v->type == TRP_ARRAY || v->type == TRP_OBJECT) NEED(++v->depth <= v->file->depth);
  return TRP_OK;
}

/* What follows the code of a sized value. */
static trp_status take_sized(cursor *c, const trp_value *v, const u8 **inner) {
  u64 unpacked;
  size_t length;
  NEED(v->argument <= 1);
  if (v->argument) TRY(varint(c, &unpacked));
  return take_counted(c, inner, &length);
}

/* The value at a position, through any reference. depth is the number of containers around it. */
static trp_status resolve(const trp_file *f, const u8 *at, unsigned context, unsigned depth, trp_value *v) {
  cursor c = values_at(f, at);
  v->file = f;
  v->view = 0;
  TRY(read_code(&c, context, v));
  if (v->tag == TAG_SHARED) {
    TRY(jump(&c, v->argument));
    context = CONTEXT_ROOT;
    TRY(read_code(&c, context, v));
  } else if (v->tag == TAG_REPEAT) {
    u64 distance;
    NEED(!v->argument);
    TRY(varint(&c, &distance));
    TRY(advance(&c, distance));
    TRY(read_code(&c, context, v));
  }
  if (v->tag == TAG_SIZED) {
    TRY(take_sized(&c, v, &at));
    c = (cursor){at, c.at};
    TRY(read_code(&c, context, v));
  }
  v->context = (uint16_t)context;
  v->depth = (uint16_t)depth;
  return classify(v);
}

/* A string of tags 0 to 2, from after its first code. */
static trp_status spell_pieces(cursor *c, trp_value piece, sink *out) {
  for (;;) {
    const u8 *bytes;
    size_t length;
    int ends;
    if (piece.tag == TAG_RAW) {
      TRY(take_counted(c, &bytes, &length));
      NEED(length && piece.argument <= 1);
      ends = piece.argument == 1;
    } else {
      ends = piece.tag == TAG_TEXT_END;
      length = piece.argument & 63;
      NEED(ends || (piece.tag == TAG_TEXT && length));
      TRY(book_text(&piece.file->value_book, piece.argument >> 6, length, &bytes));
    }
    put(out, bytes, length);
    if (ends) return TRP_OK;
    TRY(read_code(c, bytes[length - 1], &piece));
  }
}

static trp_status spell_decimal(const trp_value *v, sink *out) {
  u8 text[20], *p = text + sizeof text; /* at most a sign, 16 digits and ".0" */
  unsigned scale = scale_of(v), style = v->argument >> 7;
  u64 rest = (u64)(v->digits < 0 ? -v->digits : v->digits);
  for (; style >= STYLE_FLOAT && scale && rest % 10 == 0; scale--) rest /= 10;
  if (style == STYLE_FLOAT) {
    rest *= 10;
    scale = 1;
  }
  for (unsigned i = 0; rest || i <= scale; i++, rest /= 10) {
    if (i && i == scale) *--p = '.';
    *--p = (u8)('0' + rest % 10);
  }
  if (v->digits < 0) *--p = '-';
  put(out, p, (size_t)(text + sizeof text - p));
  return TRP_OK;
}

static int accept(cursor *c, u8 byte) {
  if (c->at == c->end || *c->at != byte) return 0;
  c->at++;
  return 1;
}

static trp_status accept_digits(cursor *c, size_t *total) {
  const u8 *start = c->at;
  while (c->at < c->end && *c->at >= '0' && *c->at <= '9') c->at++;
  NEED(c->at > start);
  *total += (size_t)(c->at - start);
  return TRP_OK;
}

static trp_status check_numeral(cursor c, int integer) {
  size_t digits = 0;
  accept(&c, '-');
  if (accept(&c, '0')) digits++;
  else TRY(accept_digits(&c, &digits));
  NEED(integer == (c.at == c.end));
  if (accept(&c, '.')) TRY(accept_digits(&c, &digits));
  if (accept(&c, 'e') || accept(&c, 'E')) {
    if (!accept(&c, '+')) accept(&c, '-');
    TRY(accept_digits(&c, &digits));
  }
  NEED(c.at == c.end && digits <= MAX_DIGITS);
  return TRP_OK;
}

/* The bytes of a string, a numeral, a big integer or a blob. */
static trp_status spell(const trp_value *v, sink *out) {
  cursor c = body_of(v);
  const u8 *bytes;
  size_t length;
  switch (v->tag) {
    case TAG_TEXT:
    case TAG_TEXT_END:
    case TAG_RAW:
      return spell_pieces(&c, *v, out);
    case TAG_DECIMAL:
      return v->type == TRP_NUMBER ? TRP_TYPE : spell_decimal(v, out);
    case TAG_NUMERAL:
    case TAG_BLOB:
      TRY(take_counted(&c, &bytes, &length));
      if (v->tag == TAG_NUMERAL) TRY(check_numeral((cursor){bytes, c.at}, v->type == TRP_BIGINT));
      put(out, bytes, length);
      return TRP_OK;
    default:
      return TRP_TYPE;
  }
}

/* ---- Containers and runs ---- */

static trp_status skip(const trp_file *f, cursor *c, unsigned context, unsigned depth);

static trp_status read_shape(cursor *c, trp_members *m) {
  u32 x;
  TRY(varint_to(c, UINT32_MAX, &x));
  m->count = x >> 1;
  if (x & 1) TRY(take(c, m->count, &m->fields));
  NEED(m->count <= (u64)(c->end - c->at));
  m->name = c->at;
  return TRP_OK;
}

static trp_status open_run(cursor *c, trp_members *m) {
  if (m->count > SHORT_RUN) {
    u32 length;
    TRY(varint_to(c, MAX_COUNT, &length));
    m->offset_bits = width(length);
    TRY(take_row(c, (m->count - 1) / RUN_STEP, m->offset_bits, &m->offsets));
    TRY(take(c, length, &m->first));
    NEED(m->count <= length);
    m->end = c->at;
  } else {
    m->first = c->at;
  }
  m->at = m->first;
  return TRP_OK;
}

static trp_status open_column(cursor *c, trp_members *m) {
  u32 form = m->value.argument & 7, length;
  TRY(varint_to(c, MAX_COUNT, &m->count));
  NEED(form <= RECORDS && m->count && m->count <= 64 * (u64)(c->end - c->at));
  if (form != RECORDS) {
    TRY(varint_to(c, 7, &m->shift));
    TRY(varint_to(c, MAX_COUNT, &length));
    m->offset_bits = width(length);
    TRY(take_row(c, (m->count - 1) >> m->shift, m->offset_bits, &m->offsets));
    TRY(take(c, length, &m->first));
    m->end = c->at;
  }
  if (form != NUMBERS) m->part = c->at;
  return TRP_OK;
}

/* Reads what follows a container's code: all of it, except the values of a short run and a part. */
static trp_status open_container(cursor *c, const trp_value *v, trp_members *m) {
  u32 argument = v->argument, address;
  *m = (trp_members){.value = *v};
  switch (v->tag) {
    case TAG_ARRAY:
      if (argument) m->count = argument - 1;
      else TRY(varint_to(c, MAX_COUNT, &m->count));
      break;
    case TAG_OBJECT:
      if (argument) {
        cursor shape = *c;
        TRY(jump(&shape, argument));
        TRY(read_shape(&shape, m));
      } else {
        TRY(read_shape(c, m));
        for (u32 i = 0; i < m->count; i++) TRY(skip(v->file, c, CONTEXT_NAME, v->depth));
      }
      break;
    case TAG_DICTIONARY:
      TRY(varint_to(c, MAX_COUNT, &m->count));
      TRY(varint_to(c, MAX_COUNT, &address));
      TRY(open_trie(v->file, m->count, argument & HAS_EMPTY_KEY, address, &m->trie));
      if (argument & HAS_ORDER && m->count) TRY(take_row(c, m->count, width(m->count - 1), &m->order));
      if (argument & HAS_COLUMN) m->part = c->at;
      if (!(argument & HAS_VALUES)) return TRP_OK;
      break;
    case TAG_COLUMN:
      return open_column(c, m);
    default:
      return TRP_TYPE;
  }
  return open_run(c, m);
}

static unsigned run_context(const trp_members *m, u32 index) {
  if (m->value.tag != TAG_OBJECT) return m->value.context;
  return CONTEXT_ROOT + (m->fields ? m->fields[index] : 0u);
}

static trp_value null_in(const trp_value *container) {
  return (trp_value){.file = container->file, .at = container->at, .tag = TAG_CONSTANT, .type = TRP_NULL};
}

/* Value number index of a run. Goes on from the value last asked for if that is the shorter way. */
static trp_status run_value(trp_members *m, u32 index, trp_value *v) {
  const trp_file *f = m->value.file;
  if (!m->first) {
    *v = null_in(&m->value);
    return TRP_OK;
  }
  cursor c = values_at(f, m->first);
  u32 from = m->end ? index - index % RUN_STEP : 0;
  if (from <= m->at_index && m->at_index <= index) {
    from = m->at_index;
    c.at = m->at;
  } else if (from) {
    TRY(advance(&c, row_field(m->offsets, from / RUN_STEP - 1, m->offset_bits)));
  }
  for (; from < index; from++) TRY(skip(f, &c, run_context(m, from), m->value.depth));
  NEED(!m->end || c.at < m->end);
  m->at = c.at;
  m->at_index = index;
  return resolve(f, c.at, run_context(m, index), m->value.depth, v);
}

static trp_status skip_body(cursor *c, const trp_value *v) {
  const u8 *bytes;
  size_t length;
  switch (v->tag) {
    case TAG_TEXT:
    case TAG_TEXT_END:
    case TAG_RAW: {
      sink nowhere = into(NULL, 0);
      return spell_pieces(c, *v, &nowhere);
    }
    case TAG_CONSTANT:
    case TAG_INTEGER:
      return TRP_OK;
    case TAG_DECIMAL:
      return advance(c, v->argument & 7);
    case TAG_DOUBLE:
      return advance(c, 8);
    case TAG_NUMERAL:
    case TAG_BLOB:
      return take_counted(c, &bytes, &length);
    case TAG_ARRAY:
    case TAG_OBJECT:
    case TAG_DICTIONARY:
    case TAG_COLUMN: {
      trp_members m;
      TRY(open_container(c, v, &m));
      if (m.part) return skip(v->file, c, v->context, v->depth);
      if (m.first && !m.end)
        for (u32 i = 0; i < m.count; i++) TRY(skip(v->file, c, run_context(&m, i), v->depth));
      return TRP_OK;
    }
    default:
      return TRP_CORRUPT;
  }
}

/* Passes over one value. It follows no reference, so it takes time in proportion to the bytes passed. */
static trp_status skip(const trp_file *f, cursor *c, unsigned context, unsigned depth) {
  trp_value v = {.file = f, .context = (uint16_t)context, .depth = (uint16_t)depth};
  const u8 *inner;
  u64 distance;
  TRY(read_code(c, context, &v));
  if (v.tag == TAG_SHARED) return TRP_OK;
  if (v.tag == TAG_REPEAT) return varint(c, &distance);
  if (v.tag == TAG_SIZED) return take_sized(c, &v, &inner);
  TRY(classify(&v));
  return skip_body(c, &v);
}

/* Spells the object's name at the cursor, and moves past it. */
static trp_status spell_name(const trp_value *object, cursor *c, sink *out) {
  trp_value name;
  TRY(resolve(object->file, c->at, CONTEXT_NAME, object->depth, &name));
  NEED(name.type == TRP_STRING);
  TRY(spell(&name, out));
  NEED(out->length <= TRP_MAX_KEY);
  return skip(object->file, c, CONTEXT_NAME, object->depth);
}

/* ---- Columns ---- */

enum { BLOCK_WIDTH = 63, BLOCK_VARINTS = 32, BLOCK_STEPS = 64 };

/* Integer number index of a column. A varint has 56 bits and a block 128 fields, and sums wrap, so none overflows. */
static trp_status column_integer(const trp_members *m, u32 index, int64_t *result) {
  u32 block = index >> m->shift, within = index - (block << m->shift);
  cursor c = {m->first, m->end};
  const u8 *head, *row = NULL;
  u64 x, base, step = 0;
  if (block) TRY(advance(&c, row_field(m->offsets, block - 1, m->offset_bits)));
  TRY(take(&c, 1, &head));
  unsigned bits = *head & BLOCK_WIDTH, steps = *head & BLOCK_STEPS;
  NEED(*head < 2 * BLOCK_STEPS);
  TRY(varint(&c, &x));
  u64 value = base = (u64)unzigzag(x);
  if (steps) {
    TRY(varint(&c, &x));
    step = (u64)unzigzag(x);
  }
  if (bits != BLOCK_VARINTS) TRY(take_row(&c, within + 1, bits, &row));
  for (u32 i = row && !steps ? within : 0; i <= within; i++) {
    if (!row) TRY(varint(&c, &x));
    value = (steps ? value + step : base) + (row ? row_field(row, i, bits) : (u64)unzigzag(x));
  }
  value += MAX_DECIMAL;
  NEED(value <= 2 * MAX_DECIMAL);
  *result = (int64_t)value - MAX_DECIMAL;
  return TRP_OK;
}

/* Starts on a stored value that has to be an array. */
static trp_status open_array(const trp_value *array, trp_members *m) {
  NEED(array->type == TRP_ARRAY);
  return trp_iterate(array, m);
}

/* Item number index of a stored container. Sets *lacking where a sparse column leaves a member out of a record. */
static trp_status stored_item(trp_members *m, u32 index, trp_value *v, int *lacking) {
  const trp_value *owner = &m->value;
  u32 form = owner->argument & 7;
  int64_t start = 0, end;
  int unused;
  trp_value part;
  trp_members items;
  *lacking = 0;
  if (owner->tag == TAG_COLUMN && form == NUMBERS) {
    TRY(column_integer(m, index, &end));
    *v = (trp_value){.file = owner->file, .at = owner->at, .tag = TAG_DECIMAL, .argument = owner->argument};
    return classify_decimal(v, end);
  }
  if (!m->part) return run_value(m, index, v);
  TRY(resolve(owner->file, m->part, owner->context, owner->depth, &part));
  if (owner->tag == TAG_COLUMN && form == RECORDS) {
    NEED(part.tag == TAG_ARRAY || part.tag == TAG_OBJECT);
    part.view = RECORDS;
    part.first = index;
    part.count = m->count;
    *v = part;
    return TRP_OK;
  }
  TRY(open_array(&part, &items));
  if (owner->tag == TAG_DICTIONARY) {
    NEED(items.count == m->count);
    return stored_item(&items, index, v, &unused);
  }
  TRY(column_integer(m, index, &end));
  if (form == PICKS) start = end++;
  else if (index) TRY(column_integer(m, index - 1, &start));
  NEED(0 <= start && start <= end && end <= items.count && (form == LISTS || end - start <= 1));
  if (form == LISTS) {
    part.view = LISTS;
    part.first = (u32)start;
    part.count = (u32)(end - start);
    *v = part;
  } else if (start == end) {
    *lacking = owner->argument >> 3 != 0;
    *v = null_in(owner);
  } else {
    TRY(stored_item(&items, (u32)start, v, &unused));
    NEED(form != PICKS || v->type < TRP_ARRAY);
  }
  return TRP_OK;
}

static u32 count_of(const trp_members *m) { return m->value.view == LISTS ? m->value.count : m->count; }

/* Item or member number index, which is below count_of(m). TRP_NONE if a record lacks it. */
static trp_status item_at(trp_members *m, u32 index, trp_value *v) {
  int lacking;
  trp_value column;
  trp_members items;
  if (m->value.view != RECORDS) return stored_item(m, index + (m->value.view ? m->value.first : 0), v, &lacking);
  TRY(run_value(m, index, &column));
  TRY(open_array(&column, &items));
  NEED(items.count == m->value.count);
  TRY(stored_item(&items, m->value.first, v, &lacking));
  return lacking && m->value.type == TRP_OBJECT ? TRP_NONE : TRP_OK;
}

/* ---- Completion ----
 *
 * Above the weights lie levels of maxima, each over a block of 16 items below. The search opens the heaviest block first,
 * and leaves out every block that cannot beat the worst result so far. So the best of 4,096 keys is found by opening three
 * blocks. The caller's array is its only memory: a heap with the worst result on top, which is sorted at the end. */

enum { WEIGHT_BLOCK = 16, WEIGHT_SHIFT = 4, MOST_LEVELS = 8 };

typedef struct {
  trp_members levels[MOST_LEVELS];
  range ranks;
  trp_completion *heap;
  size_t capacity, count;
} completer;

static int beats(trp_completion a, trp_completion b) {
  return a.weight > b.weight || (a.weight == b.weight && a.rank < b.rank);
}

/* Puts a result in place of the heap's top. */
static void replace_worst(trp_completion *heap, size_t count, trp_completion result) {
  size_t at = 0;
  for (size_t child; (child = 2 * at + 1) < count; at = child) {
    if (child + 1 < count && beats(heap[child], heap[child + 1])) child++;
    if (!beats(result, heap[child])) break;
    heap[at] = heap[child];
  }
  heap[at] = result;
}

static void keep_result(completer *s, trp_completion result) {
  if (s->count == s->capacity) {
    replace_worst(s->heap, s->count, result);
    return;
  }
  size_t at = s->count++;
  for (; at && beats(s->heap[(at - 1) / 2], result); at = (at - 1) / 2) s->heap[at] = s->heap[(at - 1) / 2];
  s->heap[at] = result;
}

/* Searches the up to 16 items of a level that start at first. */
static trp_status search_block(completer *s, unsigned level, u32 first) {
  trp_completion items[WEIGHT_BLOCK]; /* heaviest first, each with the first rank that it covers */
  unsigned count = 0, shift = WEIGHT_SHIFT * level;
  u32 low = s->ranks.first >> shift, high = (s->ranks.end - 1) >> shift;
  for (u32 index = first > low ? first : low; index <= high && index < first + WEIGHT_BLOCK; index++) {
    trp_completion item = {0, index << shift};
    trp_value weight;
    TRY(run_value(&s->levels[level], index, &weight));
    NEED(trp_double(&weight, &item.weight) == TRP_OK && item.weight >= -DBL_MAX && item.weight <= DBL_MAX);
    unsigned at = count++;
    for (; at && beats(item, items[at - 1]); at--) items[at] = items[at - 1];
    items[at] = item;
  }
  for (unsigned i = 0; i < count && (s->count < s->capacity || beats(items[i], s->heap[0])); i++) {
    if (level) TRY(search_block(s, level - 1, (items[i].rank >> shift) * WEIGHT_BLOCK));
    else keep_result(s, items[i]);
  }
  return TRP_OK;
}

/* Starts on an array of the weights. These lie outside the header's depth, so each is taken as if it were the root. */
static trp_status open_weight_array(trp_value *array, trp_members *m) {
  NEED(array->tag == TAG_ARRAY);
  array->depth = 0;
  return trp_iterate(array, m);
}

static trp_status open_levels(const trp_file *f, trp_members *levels, unsigned *top) {
  cursor section = {f->weights, f->weights_end}, c = values_at(f, f->values);
  trp_value array;
  trp_members all;
  u32 address, count = f->keys;
  TRY(varint_to(&section, MAX_COUNT, &address));
  TRY(jump(&c, address));
  TRY(resolve(f, c.at, CONTEXT_ROOT, 0, &array));
  TRY(open_weight_array(&array, &all));
  for (*top = 0;; ++*top, count = (count + WEIGHT_BLOCK - 1) / WEIGHT_BLOCK) {
    NEED(*top < all.count);
    TRY(run_value(&all, *top, &array));
    TRY(open_weight_array(&array, &levels[*top]));
    NEED(levels[*top].count == count);
    if (count <= WEIGHT_BLOCK) return TRP_OK;
  }
}

/* ---- Walking a whole value ---- */

typedef struct {
  u64 budget;
  trp_status overdrawn; /* TRP_LIMIT, or TRP_CORRUPT if the budget is what the file declares */
  void *name;
  size_t capacity;
  trp_visitor visitor;
  void *user;
} walker;

static trp_status spend(walker *w, u64 size) {
  if (size > w->budget) return w->overdrawn;
  w->budget -= size;
  return TRP_OK;
}

static trp_status walk(walker *w, const trp_value *value, const void *name, size_t length) {
  trp_members members;
  trp_value member;
  trp_status status;
  size_t size;
  TRY(trp_own_size(value, &size));
  TRY(spend(w, size));
  TRY(w->visitor(w->user, &(trp_visit){value, name, length, 0}));
  if (value->type != TRP_ARRAY && value->type != TRP_OBJECT) return TRP_OK;
  TRY(trp_iterate(value, &members));
  while ((status = trp_next_member(&members, w->name, w->capacity, &length, &member)) == TRP_OK) {
    if (value->type == TRP_OBJECT) TRY(spend(w, 2 + (u64)length));
    TRY(walk(w, &member, value->type == TRP_ARRAY ? NULL : length ? w->name : "", length));
  }
  return status == TRP_NONE ? w->visitor(w->user, &(trp_visit){value, NULL, 0, 1}) : status;
}

/* ---- Opening ---- */

enum { KEY_BOOK = 1, VALUE_BOOK, WEIGHTS, KEYS, VALUES, KNOWN_SECTIONS };
enum { FRAME_BYTES = 14, PAGE_BYTES = 4096, KEY_CODECS = 7 };

static u32 checksum(const u8 *p, size_t size) {
  static const u32 nibbles[16] = {0x00000000, 0x1db71064, 0x3b6e20c8, 0x26d930ac, 0x76dc4190, 0x6b6b51f4,
                                  0x4db26158, 0x5005713c, 0xedb88320, 0xf00f9344, 0xd6d6a3e8, 0xcb61b38c,
                                  0x9b64c2b0, 0x86d3d2d4, 0xa00ae278, 0xbdbdf21c};
  u32 crc = UINT32_MAX;
  while (size--) {
    crc ^= *p++;
    crc = crc >> 4 ^ nibbles[crc & 15];
    crc = crc >> 4 ^ nibbles[crc & 15];
  }
  return ~crc;
}

static trp_status open_frame(const u8 *p, size_t size, int verify, cursor *body) {
  if (!size || memcmp(p, "\x89\x54\x52\x50", size < 4 ? size : 4)) return TRP_NOT_TRP;
  NEED(size >= FRAME_BYTES);
  if (p[4] != 1 || p[5]) return TRP_UNSUPPORTED;
  u32 length = load32(p + 6), rest = length - FRAME_BYTES;
  NEED(length == size && length - 1 <= MAX_COUNT);
  if (verify && checksum(p, size - 4) != load32(p + size - 4)) return TRP_CHECKSUM;
  *body = (cursor){p + 10, p + size - 4};
  return advance(body, rest <= PAGE_BYTES ? 0 : (rest + PAGE_BYTES + 3) / (PAGE_BYTES + 4) * 4);
}

static trp_status find_sections(cursor c, cursor *sections) {
  u32 count, length;
  u64 id, before = 0;
  TRY(varint_to(&c, 64, &count));
  cursor list = c;
  for (u32 i = 0; i < 2 * count; i++) TRY(varint(&c, &id));
  while (count--) {
    const u8 *start;
    TRY(varint(&list, &id));
    TRY(varint_to(&list, MAX_COUNT, &length));
    NEED(id > before);
    before = id;
    TRY(take(&c, length, &start));
    if (id < KNOWN_SECTIONS) sections[id] = (cursor){start, c.at};
  }
  NEED(c.at == c.end && sections[VALUES].at);
  return TRP_OK;
}

static trp_status open_key_book(trp_file *f, cursor c) {
  TRY(varint_to(&c, 1019, &f->hot_count));
  TRY(varint_to(&c, 31, &f->hot_bits));
  TRY(take_row(&c, f->hot_count, f->hot_bits, &f->hot));
  unsigned link_bits = width(f->hot_count + 4);
  f->link_mask = ((u32)1 << link_bits) - 1;
  f->start_shift = 7 + link_bits;
  return open_book(&f->key_book, c, 6);
}

static trp_status open_file(trp_file *f, const u8 *bytes, size_t size, int verify) {
  cursor c, sections[KNOWN_SECTIONS] = {{NULL, NULL}};
  u64 codec;
  TRY(open_frame(bytes, size, verify, &c));
  TRY(varint_to(&c, MAX_COUNT, &f->keys));
  TRY(varint_to(&c, TRP_MAX_KEY, &f->longest_key));
  TRY(varint_to(&c, TRP_MAX_DEPTH, &f->depth));
  TRY(varint(&c, &f->unpacked_size));
  NEED(f->unpacked_size >> 53 == 0);
  TRY(varint(&c, &codec));
  TRY(find_sections(c, sections));
  if (codec >= KEY_CODECS) return TRP_UNSUPPORTED;
  f->key_codec = (u32)codec;

  NEED(sections[VALUE_BOOK].at);
  TRY(open_book(&f->value_book, sections[VALUE_BOOK], 4));
  f->values = sections[VALUES].at;
  f->values_end = sections[VALUES].end;
  f->weights = sections[WEIGHTS].at;
  f->weights_end = sections[WEIGHTS].end;
  if (sections[KEYS].at) {
    NEED(sections[KEY_BOOK].at);
    TRY(open_key_book(f, sections[KEY_BOOK]));
    f->nodes = sections[KEYS].at;
    f->nodes_end = sections[KEYS].end;
  }

  trp_value root;
  TRY(trp_root(f, &root));
  NEED(root.tag != TAG_OBJECT);
  if (root.tag == TAG_DICTIONARY) {
    trp_members m;
    TRY(trp_iterate(&root, &m));
    f->trie = m.trie;
    f->has_trie = 1;
  }
  NEED(f->keys == f->trie.count);
  return TRP_OK;
}

/* ---- The interface ---- */

const char *trp_status_name(int status) {
  static const char names[][12] = {"OK",      "NONE",        "TYPE",     "SPACE", "NOT_TRP",
                                   "CORRUPT", "UNSUPPORTED", "CHECKSUM", "LIMIT", "IO"};
  return status <= TRP_OK && status >= TRP_IO ? names[-status] : "UNKNOWN";
}

trp_status trp_open(trp_file *file, const void *bytes, size_t size, int verify) {
  memset(file, 0, sizeof *file);
  trp_status status = open_file(file, bytes, size, verify);
  if (status != TRP_OK) memset(file, 0, sizeof *file);
  return status;
}

trp_status trp_root(const trp_file *file, trp_value *value) {
  NEED(file->values);
  return resolve(file, file->values, CONTEXT_ROOT, 0, value);
}

int trp_has(const trp_file *file, const void *key, size_t length) {
  if (!file->has_trie) return TRP_TYPE;
  if (!length) return (int)file->trie.empty;
  trp_status status = follow(file, &file->trie, key, length, 0, NULL);
  return status == TRP_OK ? 1 : status == TRP_NONE ? 0 : status;
}

trp_status trp_rank(const trp_file *file, const void *key, size_t length, uint32_t *rank) {
  return file->has_trie ? find_rank(file, &file->trie, key, length, rank) : TRP_TYPE;
}

trp_status trp_get(const trp_file *file, const void *key, size_t length, trp_value *value) {
  u32 rank;
  TRY(trp_rank(file, key, length, &rank));
  return trp_value_at(file, rank, value);
}

trp_status trp_key_at(const trp_file *file, uint32_t rank, void *buffer, size_t capacity, size_t *length) {
  trp_keys keys = {rank, file->keys, file, file->trie};
  return file->has_trie ? trp_next_key(&keys, buffer, capacity, length) : TRP_TYPE;
}

trp_status trp_value_at(const trp_file *file, uint32_t rank, trp_value *value) {
  trp_value root;
  trp_members m;
  if (!file->has_trie) return TRP_TYPE;
  if (rank >= file->keys) return TRP_NONE;
  TRY(trp_root(file, &root));
  TRY(trp_iterate(&root, &m));
  return item_at(&m, rank, value);
}

trp_status trp_floor(const trp_file *file, const void *key, size_t length, uint32_t *rank) {
  location found;
  TRY(locate(file, key, length, &found));
  u32 not_after = found.before + (found.has_prefix && found.prefix_length == length);
  *rank = not_after - 1;
  return not_after ? TRP_OK : TRP_NONE;
}

trp_status trp_longest_prefix(const trp_file *file, const void *text, size_t length, uint32_t *rank, size_t *matched) {
  location found;
  TRY(locate(file, text, length, &found));
  *rank = found.prefix_rank;
  *matched = found.prefix_length;
  return found.has_prefix ? TRP_OK : TRP_NONE;
}

trp_status trp_complete(const trp_file *file, const void *prefix, size_t length, trp_completion *results,
                        size_t capacity, size_t *count) {
  trp_keys keys;
  unsigned top;
  *count = 0;
  TRY(trp_prefix(file, prefix, length, &keys));
  if (!file->weights || !capacity || keys.rank == keys.end) {
    while (*count < capacity && keys.rank < keys.end) results[(*count)++] = (trp_completion){0, keys.rank++};
    return TRP_OK;
  }
  completer s = {.ranks = {keys.rank, keys.end}, .heap = results, .capacity = capacity};
  TRY(open_levels(file, s.levels, &top));
  TRY(search_block(&s, top, 0));
  for (*count = s.count; s.count > 1;) {
    trp_completion last = results[--s.count];
    results[s.count] = results[0];
    replace_worst(results, s.count, last);
  }
  return TRP_OK;
}

trp_status trp_prefix(const trp_file *file, const void *prefix, size_t length, trp_keys *keys) {
  range ranks = {0, file->keys};
  *keys = (trp_keys){0, 0, file, file->trie};
  if (!file->has_trie) return TRP_TYPE;
  trp_status status = length ? follow(file, &file->trie, prefix, length, 1, &ranks) : TRP_OK;
  if (status != TRP_OK) return status == TRP_NONE ? TRP_OK : status;
  keys->rank = ranks.first;
  keys->end = ranks.end;
  return TRP_OK;
}

trp_status trp_range(const trp_file *file, const void *from, size_t from_length, const void *to, size_t to_length,
                     trp_keys *keys) {
  location first, end = {.before = file->keys};
  *keys = (trp_keys){0, 0, file, file->trie};
  TRY(locate(file, from, from ? from_length : 0, &first));
  if (to) TRY(locate(file, to, to_length, &end));
  keys->rank = first.before;
  keys->end = end.before > first.before ? end.before : first.before;
  return TRP_OK;
}

trp_status trp_list(const trp_keys *keys, void *buffer, size_t capacity, trp_listing *listing) {
  listing->keys = *keys;
  listing->buffer = buffer;
  listing->top = listing->held = 0;
  if (capacity >= keys->file->longest_key) return TRP_OK;
  listing->keys.end = keys->rank;
  return TRP_SPACE;
}

trp_status trp_next_listed(trp_listing *listing, size_t *length) {
  trp_keys *keys = &listing->keys;
  sink out = into(listing->buffer, keys->file->longest_key);
  if (keys->rank >= keys->end || keys->rank >= keys->trie.count) return TRP_NONE;
  trp_status status = spell_key(keys->file, &keys->trie, keys->rank, listing, &out);
  if (status == TRP_OK) keys->rank++;
  else listing->held = 0;
  *length = (size_t)out.length;
  return status;
}

trp_status trp_next_key(trp_keys *keys, void *buffer, size_t capacity, size_t *length) {
  sink out = into(buffer, capacity);
  if (keys->rank >= keys->end || keys->rank >= keys->trie.count) return TRP_NONE;
  TRY(spell_key(keys->file, &keys->trie, keys->rank, NULL, &out));
  TRY(finish(&out, length));
  keys->rank++;
  return TRP_OK;
}

void trp_key_of_uint(uint64_t integer, uint8_t key[TRP_INT_KEY]) {
  key[0] = 1;
  for (int i = TRP_INT_KEY - 1; i; i--, integer >>= 8) key[i] = (u8)integer;
}

void trp_key_of_int(int64_t integer, uint8_t key[TRP_INT_KEY]) {
  trp_key_of_uint((u64)integer, key);
  key[0] = integer >= 0;
}

/* The low 64 bits of an int key. */
static trp_status bits_of_key(const u8 *key, size_t length, u64 *bits) {
  NEED(length == TRP_INT_KEY && (key[0] ? key[0] == 1 : key[1] >= 128));
  *bits = 0;
  for (int i = 1; i < TRP_INT_KEY; i++) *bits = *bits << 8 | key[i];
  return TRP_OK;
}

trp_status trp_int_of_key(const void *key, size_t length, int64_t *integer) {
  u64 bits;
  TRY(bits_of_key(key, length, &bits));
  if (*(const u8 *)key && bits > INT64_MAX) return TRP_TYPE;
  *integer = bits > INT64_MAX ? -(int64_t)~bits - 1 : (int64_t)bits;
  return TRP_OK;
}

trp_status trp_uint_of_key(const void *key, size_t length, uint64_t *integer) {
  TRY(bits_of_key(key, length, integer));
  return *(const u8 *)key ? TRP_OK : TRP_TYPE;
}

trp_type trp_type_of(const trp_value *value) { return (trp_type)value->type; }

trp_status trp_bool(const trp_value *value, int *result) {
  if (value->type != TRP_BOOL) return TRP_TYPE;
  *result = value->argument == 2;
  return TRP_OK;
}

trp_status trp_double(const trp_value *value, double *result) {
  if (value->type != TRP_NUMBER) return TRP_TYPE;
  if (value->tag == TAG_INTEGER) {
    *result = (double)unzigzag(value->argument);
  } else if (value->tag == TAG_DECIMAL) {
    *result = quotient(value->digits, divisor_of(value));
  } else {
    cursor c = body_of(value);
    const u8 *p;
    TRY(take(&c, 8, &p));
    u64 bits = load64(p);
    memcpy(result, &bits, sizeof bits);
  }
  return TRP_OK;
}

trp_status trp_numeral(const trp_value *value, char *buffer, size_t capacity, size_t *length) {
  sink out = into(buffer, capacity);
  if (value->type != TRP_NUMERAL && value->type != TRP_BIGINT) return TRP_TYPE;
  TRY(spell(value, &out));
  return finish(&out, length);
}

trp_status trp_string(const trp_value *value, char *buffer, size_t capacity, size_t *length) {
  sink out = into(buffer, capacity);
  if (value->type != TRP_STRING) return TRP_TYPE;
  TRY(spell(value, &out));
  return finish(&out, length);
}

trp_status trp_blob(const trp_value *value, const uint8_t **bytes, size_t *length) {
  cursor c = body_of(value);
  return value->type == TRP_BLOB ? take_counted(&c, bytes, length) : TRP_TYPE;
}

trp_status trp_length(const trp_value *value, size_t *length) {
  if (value->type == TRP_ARRAY || value->type == TRP_OBJECT) {
    trp_members m;
    TRY(trp_iterate(value, &m));
    *length = count_of(&m);
    for (u32 i = 0; value->view == RECORDS && i < m.count; i++) {
      trp_value member;
      trp_status status = item_at(&m, i, &member);
      if (status == TRP_NONE) --*length;
      else TRY(status);
    }
  } else {
    sink nowhere = into(NULL, 0);
    TRY(spell(value, &nowhere));
    finish(&nowhere, length);
  }
  return TRP_OK;
}

trp_status trp_item(const trp_value *array, size_t index, trp_value *item) {
  trp_members m;
  if (array->type != TRP_ARRAY) return TRP_TYPE;
  TRY(trp_iterate(array, &m));
  return index < count_of(&m) ? item_at(&m, (u32)index, item) : TRP_NONE;
}

trp_status trp_member(const trp_value *object, const void *name, size_t length, trp_value *member) {
  trp_members m;
  if (object->type != TRP_OBJECT) return TRP_TYPE;
  TRY(trp_iterate(object, &m));
  if (object->tag == TAG_DICTIONARY) {
    u32 rank;
    TRY(find_rank(object->file, &m.trie, name, length, &rank));
    return item_at(&m, rank, member);
  }
  cursor c = values_at(object->file, m.name);
  for (u32 i = 0; i < m.count; i++) {
    sink match = {NULL, name, length, 0, 0};
    TRY(spell_name(object, &c, &match));
    if (match.length == length && !match.differs) return item_at(&m, i, member);
  }
  return TRP_NONE;
}

trp_status trp_iterate(const trp_value *container, trp_members *members) {
  cursor c = body_of(container);
  trp_status status = open_container(&c, container, members);
  if (status != TRP_OK) members->count = members->value.count = 0;
  return status;
}

trp_status trp_next_member(trp_members *members, void *name, size_t capacity, size_t *length, trp_value *member) {
  const trp_file *f = members->value.file;
  trp_status status = TRP_NONE;
  while (status == TRP_NONE && members->index < count_of(members)) {
    sink out = into(name, capacity);
    cursor names = values_at(f, members->name);
    u32 index = members->index;
    if (members->value.tag == TAG_OBJECT) {
      TRY(spell_name(&members->value, &names, &out));
    } else if (members->value.tag == TAG_DICTIONARY) {
      if (members->order) index = row_field(members->order, index, width(members->count - 1));
      NEED(index < members->count);
      TRY(spell_key(f, &members->trie, index, NULL, &out));
    }
    status = item_at(members, index, member);
    if (status != TRP_NONE) {
      TRY(status);
      TRY(finish(&out, length));
    }
    members->name = names.at;
    members->index++;
  }
  return status;
}

trp_status trp_path(const trp_value *start, const trp_step *steps, size_t count, trp_value *value) {
  *value = *start;
  for (size_t i = 0; i < count; i++) {
    trp_status status = steps[i].name ? trp_member(value, steps[i].name, steps[i].length_or_index, value)
                                      : trp_item(value, steps[i].length_or_index, value);
    TRY(status == TRP_TYPE ? TRP_NONE : status);
  }
  return TRP_OK;
}

trp_status trp_walk(const trp_value *value, uint64_t limit, void *name, size_t capacity, trp_visitor visitor,
                    void *user) {
  u64 declared = value->file->unpacked_size;
  walker w = {declared, TRP_CORRUPT, name, capacity, visitor, user};
  if (limit < declared) {
    w.budget = limit;
    w.overdrawn = TRP_LIMIT;
  }
  return walk(&w, value, NULL, 0);
}

trp_status trp_own_size(const trp_value *value, size_t *size) {
  size_t length = 0;
  if (value->tag <= TAG_RAW || value->tag == TAG_NUMERAL || value->tag == TAG_BLOB) TRY(trp_length(value, &length));
  if (value->type == TRP_ARRAY || value->type == TRP_OBJECT) *size = 8;
  else *size = length < SIZE_MAX - 2 ? length + 2 : SIZE_MAX;
  return TRP_OK;
}
