# cyktools. `make` builds the programs into build/ and installs nothing. The targets that need more
# than that (demo, test, lint, ...) first get their packages through scripts/setup.

VERSION := 1.0.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

PROGRAMS := cnfconv cykparse cfgcheck cfggrade cfgtable
FOLDERS := $(sort $(shell find base grammar convert parse check grade tabulate -type d))
LIBRARY_SOURCES := $(wildcard $(FOLDERS:%=%/*.c))
CLI_SOURCES := $(filter-out $(PROGRAMS:%=cli/%.c),$(wildcard cli/*.c))
SOURCES := $(LIBRARY_SOURCES) $(wildcard cli/*.c)
ASSETS := $(wildcard $(FOLDERS:%=%/*.css) $(FOLDERS:%=%/*.js))

# Headers are found as system headers, so that warnings are about this code only.
package_flags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1 2>/dev/null))
LINKED := glib-2.0 gmp jansson libpcre2-8
# base/library.c loads each of these when it is needed.
LOADED := libarchive libcmark libedit uchardet libxml-2.0
PACKAGE_FLAGS := $(call package_flags,$(LINKED) $(LOADED))
LIBS := $(shell $(PKG_CONFIG) --libs $(LINKED) 2>/dev/null) -lm -ldl
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla \
            -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wno-format-nonliteral
PREPROCESS = -I. -I$(BUILD)/gen $(PACKAGE_FLAGS) -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
             -DCYKTOOLS_VERSION='"$(VERSION)"' $(CPPFLAGS)
COMPILE = $(CC) -std=c11 -pthread $(PREPROCESS) $(WARNINGS) $(CFLAGS) -MMD -MP
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^

PARSERS := $(patsubst %.y,$(BUILD)/gen/%.c,$(wildcard $(FOLDERS:%=%/*.y)))
SCANNERS := $(patsubst %.l,$(BUILD)/gen/%.c,$(wildcard $(FOLDERS:%=%/*.l)))
GENERATED := $(PARSERS) $(SCANNERS)
HEADERS := $(PARSERS:%.c=%.h) $(ASSETS:%=$(BUILD)/gen/%.inc) $(BUILD)/gen/sonames.h
LIBRARY := $(BUILD)/obj/libcyk.a

.PHONY: all clean demo pictures
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:
MAKEFLAGS += --no-print-directory

all: $(PROGRAMS:%=$(BUILD)/%)

$(PROGRAMS:%=$(BUILD)/%): $(BUILD)/%: $(BUILD)/obj/cli/%.o $(BUILD)/obj/libcli.a $(LIBRARY)
	@echo "  LD $@"
	@$(LINK) $(LIBS)

$(LIBRARY): $(LIBRARY_SOURCES:%.c=$(BUILD)/obj/%.o) $(GENERATED:%.c=%.o)
$(BUILD)/obj/libcli.a: $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)

# Appending, since several folders have a file of the same name.
%.a:
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/%.o: %.c | $(HEADERS)
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(COMPILE) -c $< -o $@

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c | $(HEADERS)
	@echo "  CC $<"
	@$(COMPILE) -Wno-conversion -Wno-sign-conversion -Wno-unused -c $< -o $@

$(BUILD)/gen/%.c $(BUILD)/gen/%.h: %.y | $(BUILD)/gen/packages
	@mkdir -p $(@D)
	bison -Wall -Werror --defines=$(BUILD)/gen/$*.h -o $(BUILD)/gen/$*.c $<

$(BUILD)/gen/%.c: %.l | $(BUILD)/gen/packages
	@mkdir -p $(@D)
	flex -o $@ $<

# A style sheet or script becomes the bytes of a C array, with a zero at the end.
$(BUILD)/gen/%.inc: %
	@mkdir -p $(@D)
	@{ od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo 0; } > $@

$(BUILD)/gen/sonames.h: scripts/sonames | $(BUILD)/gen/packages
	@scripts/sonames > $@

$(BUILD)/gen/packages: scripts/setup
	@scripts/setup --check build
	@mkdir -p $(@D) && touch $@

demo pictures:
	@scripts/setup build demo
	@$(MAKE) -j$(JOBS) all
	@scripts/$@ $(BUILD)

clean:
	rm -rf $(BUILD)

include packaging.mk tests/tests.mk

-include $(shell find $(BUILD)/obj $(BUILD)/gen -name '*.d' 2>/dev/null)
