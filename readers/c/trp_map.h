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

/* Opens a trpkit file by mapping it into memory. This part needs POSIX, so it stands apart from trp.h. */
#ifndef TRP_MAP_H
#define TRP_MAP_H

#include "trp.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  trp_file file; /* public */
  void *bytes;
  size_t size;
} trp_mapping;

/* Maps a file and opens it as trp_open does. After an error nothing stays mapped. The file must not be written in
 * place while it is mapped: if it gets shorter, a read ends the process with SIGBUS. */
trp_status trp_map(trp_mapping *mapping, const char *path, int verify);
/* Lets go of the file. Its values and iterators must not be used again. A second call does nothing. */
void trp_unmap(trp_mapping *mapping);

#ifdef __cplusplus
}
#endif

#endif
