OUT ?= ../../.cache/c
STRICT = -std=c99 -Wall -Wextra -Wpedantic -Werror
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# Where the compiler can, the test also runs with the arithmetic of 32-bit x86, which keeps more bits than a double has.
X87 := $(shell $(CC) -mfpmath=387 -E -x c /dev/null >/dev/null 2>&1 && echo $(OUT)/test-x87)

.PHONY: all conformance test bench clean
all: conformance test bench
conformance: $(OUT)/conformance
bench: $(OUT)/bench
test: $(OUT)/test $(X87) $(OUT)/readme
	$(OUT)/test
	$(X87)
	$(OUT)/readme ../../fixtures/v1/level-2/example-weights.trp > $(OUT)/readme.txt
	$(call BLOCK,text) | diff - $(OUT)/readme.txt

BLOCK = sed -n '/^```$(1)$$/,/^```$$/{/^```/!p;}' README.md
READER = trp.c trp.h trp_map.c trp_map.h Makefile
COMPILE = mkdir -p $(OUT) && $(CC) $(STRICT) $(MODE) $(CFLAGS) -I. $(filter %.c,$^) -o $@ $(LDFLAGS)

$(OUT)/conformance $(OUT)/test: MODE = $(SANITIZE)
$(OUT)/test-x87: MODE = -mfpmath=387
$(OUT)/bench: MODE = -O2
$(OUT)/%: %.c trp.c trp.h Makefile
	$(COMPILE)
$(OUT)/test $(OUT)/test-x87: test.c $(READER)
	$(COMPILE)
$(OUT)/readme: $(OUT)/readme.c $(READER)
	$(COMPILE)
$(OUT)/readme.c: README.md
	mkdir -p $(OUT) && $(call BLOCK,c) > $@

clean:
	rm -f $(addprefix $(OUT)/,conformance test test-x87 bench readme readme.c readme.txt)
