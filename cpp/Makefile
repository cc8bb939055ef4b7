# Targets: all, run, test, bench, install, uninstall and clean. docs/building.md describes them.

BUILD := build
PREFIX ?= /usr/local
CXXFLAGS ?= -O2

# Paths reach the recipes through the environment, so that they may hold spaces. A relative one is
# taken from where make was typed, not from this folder.
INPUT := $(CURDIR)/example.in
CALLER := $(or $(value PWD),$(CURDIR))
HERE := $(CURDIR)
export CALLER CXX HERE INPUT PREFIX

# Each step says one line, on standard error so that `run` prints the answer alone. V=1 shows all.
ifneq ($(V),1)
MAKEFLAGS += --no-print-directory
.SILENT:
SAY = echo "  $(1)" >&2;
endif

.PHONY: all run test bench install uninstall clean always
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

# The facts about the target: exe, static_flag, native_libs and the rest.
ifneq ($(filter-out test uninstall clean,$(or $(MAKECMDGOALS),all)),)
$(BUILD)/target.txt: always
	scripts/target.sh $(BUILD)
include $(BUILD)/target.txt
endif

RUST_INPUTS := $(wildcard ../Cargo.* ../src/*.rs ../src/text/*.rs) ../build.rs scripts/build.sh scripts/common.sh
PROGRAMS := $(BUILD)/evaluador$(exe) $(BUILD)/corrector$(exe)
COMPILE = $(CXX) -std=c++11 -Wall -Wextra -I../include $(CPPFLAGS) $(CXXFLAGS) $(static_flag) $(LDFLAGS)

all: $(PROGRAMS) $(BUILD)/camas$(exe)

run: $(BUILD)/evaluador$(exe)
	cd "$$CALLER"; [ -e "$$INPUT" ] || cd "$$HERE"; "$$HERE/$<" "$$INPUT"

test:
	scripts/test.sh $(BUILD) $(CMAKE_OPTIONS)

install: all
install uninstall:
	cd "$$CALLER" && "$$HERE/scripts/install.sh" "$$HERE/$(BUILD)" $@

clean:
	rm -rf $(BUILD)

$(BUILD)/libcamas.a: $(BUILD)/target.txt $(RUST_INPUTS) $(wildcard ../src/ffi/*.rs ../include/*) ../cbindgen.toml
	$(call SAY,cargo  the libraries) scripts/build.sh $(BUILD) libraries
$(BUILD)/$(link_name) $(BUILD)/libcamas_overload.a: $(BUILD)/libcamas.a ;

$(BUILD)/camas$(exe): $(BUILD)/target.txt $(RUST_INPUTS) $(wildcard ../src/cli/* ../src/cli/*/*) grader.cpp
	$(call SAY,cargo  $@) scripts/build.sh $(BUILD) command

$(PROGRAMS): $(BUILD)/%$(exe): %.cpp $(BUILD)/libcamas.a
	$(call SAY,c++    $@) $(COMPILE) -o $@ $^ $(native_libs)

include bench/bench.mk
