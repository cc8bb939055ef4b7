# Targets: all, run, test, bench, install and clean. docs/building.md describes them.

BUILD := build
PREFIX ?= /usr/local
CXXFLAGS ?= -O2

# Paths reach the recipes through the environment, so that they may hold spaces. A relative one is
# taken from where make was typed, not from this folder.
INPUT := $(CURDIR)/example.in
CALLER := $(or $(value PWD),$(CURDIR))
HERE := $(CURDIR)
export AR CALLER CXX DESTDIR HERE INPUT PREFIX

RUST_INPUTS := $(wildcard ../Cargo.* ../src/*.rs ../src/text/*.rs) ../build.rs scripts/build.sh
COMPILE = $(CXX) -std=c++11 -Wall -Wextra -I../include $(CPPFLAGS) $(CXXFLAGS) -static $(LDFLAGS)

.PHONY: all run test bench install clean
.DELETE_ON_ERROR:

all: $(addprefix $(BUILD)/,libcamas.a libcamas.so evaluador corrector camas)

run: $(BUILD)/evaluador
	@cd "$$CALLER"; [ -e "$$INPUT" ] || cd "$$HERE"; "$$HERE/$(BUILD)/evaluador" "$$INPUT"

test:
	scripts/test.sh $(BUILD) $(CMAKE_OPTIONS)

install: all
	cd "$$CALLER" && "$$HERE/scripts/build.sh" install "$$HERE/$(BUILD)" "$$DESTDIR$$PREFIX"

clean:
	rm -rf $(BUILD)

# A pattern, so that make knows that one run makes both.
$(BUILD)/lib%.a $(BUILD)/lib%.so: $(RUST_INPUTS) $(wildcard ../src/ffi/*.rs) ../cbindgen.toml overload.cpp
	scripts/build.sh libraries $(BUILD)

$(BUILD)/camas: $(RUST_INPUTS) $(wildcard ../src/cli/*.rs) grader.cpp
	scripts/build.sh command $(BUILD)

$(BUILD)/evaluador $(BUILD)/corrector: $(BUILD)/%: %.cpp $(BUILD)/libcamas.a ../include/camas.h
	$(COMPILE) -o $@ $< $(BUILD)/libcamas.a -lpthread -ldl

include bench/bench.mk
