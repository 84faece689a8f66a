OUT ?= ../../.cache/c
STRICT = -std=c99 -Wall -Wextra -Wpedantic -Werror
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: all conformance test bench clean
all: conformance test bench
conformance: $(OUT)/conformance
bench: $(OUT)/bench
test: $(OUT)/test
	$(OUT)/test

$(OUT)/conformance $(OUT)/test: MODE = $(SANITIZE)
$(OUT)/bench: MODE = -O2
$(OUT)/%: %.c trp.c trp.h Makefile
	mkdir -p $(OUT)
	$(CC) $(STRICT) $(MODE) $(CFLAGS) $< trp.c -o $@ $(LDFLAGS)

clean:
	rm -f $(OUT)/conformance $(OUT)/test $(OUT)/bench
