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

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include "trp_map.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Gives 0 or an errno. An empty file cannot be mapped, and stays at no bytes. */
static int map_descriptor(trp_mapping *mapping, int descriptor) {
  struct stat about;
  if (fstat(descriptor, &about)) return errno;
  if (!S_ISREG(about.st_mode)) return S_ISDIR(about.st_mode) ? EISDIR : ENODEV;
  size_t size = (size_t)about.st_size;
  if ((off_t)size != about.st_size) return EFBIG;
  void *bytes = size ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0) : NULL;
  if (bytes == MAP_FAILED) return errno;
  mapping->bytes = bytes;
  mapping->size = size;
  return 0;
}

trp_status trp_map(trp_mapping *mapping, const char *path, int verify) {
  memset(mapping, 0, sizeof *mapping);
  int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); /* so that a pipe is refused, not waited for */
  if (descriptor < 0) return TRP_IO;
  int error = map_descriptor(mapping, descriptor);
  close(descriptor);
  if (error) {
    errno = error;
    return TRP_IO;
  }
  trp_status status = trp_open(&mapping->file, mapping->bytes, mapping->size, verify);
  if (status != TRP_OK) trp_unmap(mapping);
  return status;
}

void trp_unmap(trp_mapping *mapping) {
  if (mapping->bytes) munmap(mapping->bytes, mapping->size);
  memset(mapping, 0, sizeof *mapping);
}
