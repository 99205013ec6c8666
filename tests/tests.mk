# Tests, linters, fuzzers and benchmarks. Each target gets its packages first, and then runs make
# again, so that the flags of what was just installed are found.

PYTHON ?= /usr/bin/python3
PYTEST = BUILD=$(BUILD) $(PYTHON) -B -m pytest -q -p no:cacheprovider --strict-markers
SANITIZE := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all
FUZZ_SECONDS ?= 600

UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/unit/%,$(wildcard tests/unit/test_*.c))
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
FUZZERS := $(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
BENCH_TOOLS := $(addprefix $(BUILD)/bench/,measure reference_cyk one_tree textbook_viterbi)

.PHONY: test test-full run-unit run-cli test-latex test-browser test-spreadsheet test-threads \
        test-package soak corpus lint format tidy fuzz seed-documents bench record-release

# Every feature, quickly. A case that takes seconds is marked `stress`, and left to test-full.
test:
	@scripts/setup build test
	@$(MAKE) -j$(JOBS) run-cli run-unit MARKS='not stress'

test-full: test
	@echo "The stress tests"
	@$(MAKE) -j$(JOBS) run-cli MARKS=stress
	@echo "Everything again, under AddressSanitizer and UndefinedBehaviorSanitizer"
	@G_SLICE=always-malloc SANITIZED=1 $(MAKE) -j$(JOBS) BUILD=$(BUILD)/asan \
	    CFLAGS='$(SANITIZE) -fsanitize=address,undefined' run-cli run-unit

run-unit: $(UNIT_TESTS:%=%.run)

$(BUILD)/unit/%.run: $(BUILD)/unit/%
	@$< > $<.log 2>&1; status=$$?; [ $$status = 0 ] || cat $<.log; \
	    [ $$status != 0 ] || grep PASSED $<.log | sed 's/$$/ $*/'; exit $$status

# MARKS chooses the tests by their pytest marks. Without it, all of them run.
run-cli: all
	@$(PYTEST) -n $(JOBS) -m '$(MARKS)' tests/cli

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(TEST_SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $(LIBS) $(shell $(PKG_CONFIG) --libs cmocka)

# The property tests with many more cases, and the figures that the docs quote from them.
soak:
	@scripts/setup build test
	@$(MAKE) -j$(JOBS) $(UNIT_TESTS)
	@for suite in $(UNIT_TESTS); do SOAK=20 $$suite || exit 1; done

test-latex test-browser test-spreadsheet test-threads test-package: test-%:
	@scripts/setup build test $*
	@$(MAKE) -j$(JOBS) all
	@$(PYTEST) tests/$*

# See tests/cli/released/README.md.
record-release: all
	cd tests/cli && $(PYTHON) -B -m released.record $(abspath $(BUILD))

corpus:
	@test -d "$(CORPUS)" || { echo "usage: make corpus CORPUS=DIR" >&2; exit 2; }
	@scripts/setup build test
	@$(MAKE) -j$(JOBS) all
	@CORPUS=$(CORPUS) $(PYTEST) -s tests/corpus

C_FILES := $(SOURCES) $(wildcard tests/*/*.c)
H_FILES := $(wildcard $(FOLDERS:%=%/*.h) cli/*.h tests/*/*.h)
SHELL_FILES := .ci/run $(wildcard scripts/*) completions/cyktools.bash \
               samples/gradescope/setup.sh samples/gradescope/run_autograder \
               $(wildcard tests/cli/released/*/write.sh)

lint:
	@scripts/setup build test clang lint
	clang-format --dry-run --Werror $(C_FILES) $(H_FILES)
	shellcheck $(SHELL_FILES)
	zsh -n completions/_cyktools
	mandoc -T lint -W warning man/*
	NODE_PATH=/usr/share/nodejs eslint --format unix $(filter %.js,$(ASSETS))
	perlcritic --quiet --stern tests/bench/marpa.pl
	$(PYTHON) -m flake8 --max-line-length 120 tests
	$(PYTHON) -m mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy \
	    tests/bench tests/cli/released
	@$(MAKE) -j$(JOBS) BUILD=$(BUILD)/lint-gcc CC=gcc CFLAGS='-O2 -Werror' all
	@$(MAKE) -j$(JOBS) BUILD=$(BUILD)/lint-clang CC=clang CFLAGS='-O0 -Werror' all tidy

# The analyzer follows fewer paths than by default, to keep the whole run within minutes.
SHALLOW := -Xclang -analyzer-config -Xclang max-nodes=4000

tidy: $(C_FILES:%=$(BUILD)/tidy/%.ok)

$(BUILD)/tidy/%.ok: % .clang-tidy $(H_FILES) | $(HEADERS)
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- -std=c11 $(PREPROCESS) $(SHALLOW) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

format:
	clang-format -i $(C_FILES) $(H_FILES)

fuzz:
	@scripts/setup build test clang
	@G_SLICE=always-malloc $(MAKE) -j$(JOBS) BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS='$(SANITIZE) -fsanitize=address,undefined,fuzzer-no-link' $(FUZZERS:%=run-%)

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(BUILD)/obj/tests/fuzz/round_trip.o \
                 $(BUILD)/obj/tests/fuzz/specified.o $(BUILD)/obj/tests/unit/reference.o $(LIBRARY)
	@$(LINK) -fsanitize=fuzzer $(LIBS)

run-fuzz_documents: seed-documents

seed-documents:
	@mkdir -p $(BUILD)/fuzz_documents.corpus
	@$(PYTHON) -B tests/fuzz/document_seeds.py $(BUILD)/fuzz_documents.corpus

# A fuzzer starts from its folder in tests/fuzz/seeds, or else from the samples.
run-fuzz_%: $(BUILD)/fuzz_%
	@mkdir -p $<.corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=1500 -timeout=20 -dict=tests/fuzz/tokens.dict \
	    -artifact_prefix=$<- $<.corpus $(or $(wildcard tests/fuzz/seeds/$*),samples) \
	    2> $<.log || { tail -n 60 $<.log; exit 1; }
	@tail -n 1 $<.log

bench:
	@scripts/setup build bench
	@$(MAKE) -j$(JOBS) all $(BENCH_TOOLS)
	@$(PYTHON) -B tests/bench/run.py $(BUILD) "$(CORPUS)" $(ONLY)

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(BUILD)/obj/tests/unit/reference.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $(LIBS)
