# docs/building.md describes each target.

BUILD := build
PREFIX ?= /usr/local
CXXFLAGS ?= -O2

# GNU's names for the folders count only on the command line, since scripts use such words freely.
gnu_or_ours = $(if $(filter command,$(origin $(1))),$($(1)),$($(2)))
export PREFIX := $(call gnu_or_ours,prefix,PREFIX)
export BINDIR := $(call gnu_or_ours,bindir,BINDIR)
export INCLUDEDIR := $(call gnu_or_ours,includedir,INCLUDEDIR)
export LIBDIR := $(call gnu_or_ours,libdir,LIBDIR)

# Paths reach the recipes through the environment, so that they may hold spaces. A relative one is
# taken from where make was typed, not from this folder.
export INPUT := $(CURDIR)/example.in
export EVALUATOR :=
export CALLER := $(or $(value PWD),$(CURDIR))
export HERE := $(CURDIR)
export CXX := $(CXX)

# Sets the shell's `file` to the path in the variable $(1), and goes to the folder that it starts
# from. That is this folder only for a file that is found here and not where make was typed.
locate = cd "$$CALLER"; file=$$$(1); case $$file in '~/'*) file=$$HOME$${file\#?} ;; esac; \
	[ -e "$$file" ] || [ ! -e "$$HERE/$$file" ] || cd "$$HERE"

# Each step says one line, on standard error, and V=1 shows all. Make 4.3 announces the folder of -C
# on standard output whatever is set here, so it takes `make -s run` to print the answer alone.
ifneq ($(V),1)
MAKEFLAGS += --no-print-directory
.SILENT:
SAY = echo "  $(1)" >&2;
endif

.PHONY: all lib run test compare bench header install install-lib uninstall clean always in_turn
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

# Cleaning removes files that make has already read, so beside `clean` each goal gets its own make.
ifneq ($(and $(filter clean,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)
$(sort $(MAKECMDGOALS)): in_turn ;
in_turn:
	cd "$$CALLER" && for goal in $(MAKECMDGOALS); do $(MAKE) -C "$$HERE" $$goal || exit; done
else

# The facts about the target: exe, static_flag, native_libs and the rest.
ifneq ($(filter-out test compare header uninstall clean,$(or $(MAKECMDGOALS),all)),)
$(BUILD)/target.txt: always
	sh scripts/target.sh $(BUILD)
include $(BUILD)/target.txt
endif

# Cargo lists the sources of what it has built, from the project's root. One that is gone is no error.
sources_of = $(addprefix ../,$(filter-out /%,$(shell sed 's/.*: //' $(BUILD)/$(1)/$(triple)/release/$(2).d 2>/dev/null)))
LIBRARY_SOURCES := $(or $(call sources_of,cargo-capi,libcamas),always)
COMMAND_SOURCES := $(or $(call sources_of,cargo-cli,camas),always)
$(sort $(LIBRARY_SOURCES) $(COMMAND_SOURCES)):
CARGO_SETTINGS := $(BUILD)/target.txt ../Cargo.toml ../Cargo.lock scripts/build.sh scripts/common.sh
# The scripts and CMake need the flags expanded, which make does not do for those of the environment.
$(BUILD)/target.txt $(BUILD)/libcamas.a $(BUILD)/camas$(exe) test compare: CXXFLAGS := $(CXXFLAGS)
$(BUILD)/target.txt test compare: LDFLAGS := $(LDFLAGS)

PROGRAMS := $(BUILD)/grader$(exe) $(BUILD)/evaluador$(exe) $(BUILD)/corrector$(exe)
COMPILE = $(CXX) -std=c++11 -Wall -Wextra -I../include $(CPPFLAGS) $(CXXFLAGS) $(static_flag) $(LDFLAGS)

all: $(PROGRAMS) $(BUILD)/camas$(exe)
lib: $(BUILD)/libcamas.a

run: $(BUILD)/evaluador$(exe)
	$(call locate,INPUT); "$$HERE/$<" "$$file"

test compare:
	$(call locate,EVALUATOR); case $$file in /* | '') ;; *) file=$$PWD/$$file ;; esac; \
	cd "$$HERE" && sh scripts/test.sh $(BUILD) $@ "-DCAMAS_EVALUATOR=$$file" $(CMAKE_OPTIONS)

header:
	$(call SAY,cargo  include/camas.h) sh scripts/build.sh $(BUILD) header

install: all
install-lib: lib
install install-lib uninstall:
	cd "$$CALLER" && sh "$$HERE/scripts/install.sh" "$$HERE/$(BUILD)" $@

clean:
	rm -rf $(BUILD)

$(BUILD)/libcamas.a: $(CARGO_SETTINGS) $(LIBRARY_SOURCES)
	$(call SAY,cargo  the libraries) sh scripts/build.sh $(BUILD) libraries
$(BUILD)/$(link_name) $(BUILD)/libcamas_overload.a: $(BUILD)/libcamas.a ;

$(BUILD)/camas$(exe): $(CARGO_SETTINGS) $(COMMAND_SOURCES)
	$(call SAY,cargo  $@) sh scripts/build.sh $(BUILD) command

$(PROGRAMS): $(BUILD)/%$(exe): %.cpp $(BUILD)/libcamas.a
	$(call SAY,c++    $@) $(COMPILE) -o $@ $(filter %.cpp,$^) $(BUILD)/libcamas.a $(native_libs)
$(BUILD)/grader$(exe): call_library.cpp

include bench/bench.mk
endif
