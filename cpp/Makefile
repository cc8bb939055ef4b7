# docs/building.md describes each target.

BUILD := build
PREFIX ?= /usr/local
# A calling Makefile may turn off make's own variables, with -R.
CXX ?= g++
CXXFLAGS ?= -O2

# GNU's names for the folders count only on the command line, since scripts use such words freely.
# $(call gnu_or_ours,libdir,LIBDIR) is $(libdir) if the command line sets that, and else $(LIBDIR).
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

# $(call locate,PATH) is shell code that sets `file`, and goes to the folder that `file` starts from:
#
#   PATH         found                    file            folder
#   my.in        where make was typed     my.in           where make was typed
#   example.in   only in this folder      example.in      this one
#   ~/my.in      in the home folder       $HOME/my.in     where make was typed
locate = cd "$$CALLER"; file="$(1)"; $(expand_tilde); $(fall_back_to_here)
expand_tilde = case $$file in '~/'*) file=$$HOME/$${file\#'~/'} ;; esac
fall_back_to_here = if [ ! -e "$$file" ] && [ -e "$$HERE/$$file" ]; then cd "$$HERE"; fi
# This may follow `locate`. An empty `file` stays empty.
make_absolute = case $$file in /* | '') ;; *) file=$$PWD/$$file ;; esac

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

GOALS := $(or $(MAKECMDGOALS),all)
HAS_CLEAN := $(filter clean,$(GOALS))
HAS_SECOND_GOAL := $(word 2,$(GOALS))

# Cleaning removes files that make has already read, so beside `clean` each goal gets its own make.
ifneq ($(and $(HAS_CLEAN),$(HAS_SECOND_GOAL)),)
$(sort $(GOALS)): in_turn ;
in_turn:
	cd "$$CALLER" && for goal in $(GOALS); do $(MAKE) -C "$$HERE" $$goal || exit; done
else

# target.txt sets the facts about the target: triple, exe, link_name, static_flag and native_libs.
GOALS_THAT_NEED_FACTS := $(filter-out test compare header uninstall clean,$(GOALS))
ifneq ($(GOALS_THAT_NEED_FACTS),)
$(BUILD)/target.txt: always
	sh scripts/target.sh $(BUILD)
include $(BUILD)/target.txt
endif

# Beside what it builds, cargo leaves a list of the sources, with ours named from the project's root:
#
#   the list      cpp/build/.../libcamas.so: build.rs src/lib.rs /elsewhere/other.rs
#   listed_in     build.rs src/lib.rs /elsewhere/other.rs
#   sources_in    ../build.rs ../src/lib.rs
listed_in = $(shell sed 's/.*: //' $(1) 2>/dev/null)
sources_in = $(addprefix ../,$(filter-out /%,$(call listed_in,$(1))))
# Until there is a list, cargo always runs.
LIBRARY_SOURCES := $(or $(call sources_in,$(BUILD)/cargo-capi/$(triple)/release/libcamas.d),always)
COMMAND_SOURCES := $(or $(call sources_in,$(BUILD)/cargo-cli/$(triple)/release/camas.d),always)
# With this empty rule, a source that is gone has cargo run again, and is no error.
$(sort $(LIBRARY_SOURCES) $(COMMAND_SOURCES)):

BUILD_SCRIPTS := scripts/build.sh scripts/common.sh scripts/rust.sh
CARGO_SETTINGS := $(BUILD)/target.txt ../Cargo.toml ../Cargo.lock $(BUILD_SCRIPTS)

# Make passes a variable of the environment on to a script as it came. Set again with :=, it is passed
# on expanded, so that CXXFLAGS='-I$(BUILD)' is -Ibuild for the scripts and CMake too.
READERS_OF_CXXFLAGS := $(BUILD)/target.txt $(BUILD)/libcamas.a $(BUILD)/camas$(exe) test compare
READERS_OF_LDFLAGS := $(BUILD)/target.txt test compare
$(READERS_OF_CXXFLAGS): CXXFLAGS := $(CXXFLAGS)
$(READERS_OF_LDFLAGS): LDFLAGS := $(LDFLAGS)

PROGRAMS := $(BUILD)/grader$(exe) $(BUILD)/evaluador$(exe) $(BUILD)/corrector$(exe)
COMPILE = $(CXX) -std=c++11 -Wall -Wextra -I../include $(CPPFLAGS) $(CXXFLAGS) $(static_flag) $(LDFLAGS)

all: $(PROGRAMS) $(BUILD)/camas$(exe)
lib: $(BUILD)/libcamas.a

run: $(BUILD)/evaluador$(exe)
	$(call locate,$$INPUT); "$$HERE/$<" "$$file"

test compare:
	$(call locate,$$EVALUATOR); $(make_absolute); \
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
