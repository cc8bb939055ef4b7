# `make bench`. Every side is compiled as CMS compiles a submission.

BENCH := $(BUILD)/bench
BENCH_SCALES := 10 100
AS_CMS = mkdir -p $(BENCH) && $(CXX) -std=gnu++11 -O2 $(static_flag) -s -o $@ $(filter-out %.h,$^)
TEXTBOOK := tests/solutions/textbook.cpp tests/solutions/task.h

bench: all $(addprefix $(BENCH)/,bench call-camas call-textbook call-tuned call-floor call-pointer-floor plain-textbook)
	@if echo '#include <lemon/network_simplex.h>' | $(CXX) -E -x c++ - >/dev/null 2>&1; \
	then $(MAKE) --no-print-directory -s $(BENCH)/call-lemon; else rm -f $(BENCH)/call-lemon; fi
	@cd $(BENCH) && ./bench $(BENCH_SCALES)

$(BENCH)/bench: bench/bench.cpp bench/process.h
	$(AS_CMS)
$(BENCH)/call-camas: bench/first_call.cpp $(BUILD)/libcamas_overload.a $(BUILD)/libcamas.a
	$(AS_CMS)
$(BENCH)/call-textbook: bench/first_call.cpp $(TEXTBOOK)
	$(AS_CMS)
$(BENCH)/call-tuned: bench/first_call.cpp bench/tuned.cpp
	$(AS_CMS)
$(BENCH)/call-floor: bench/first_call.cpp bench/floor.cpp tests/solutions/task.h
	$(AS_CMS)
$(BENCH)/call-pointer-floor: bench/first_call.cpp bench/pointer_floor.cpp tests/solutions/task.h
	$(AS_CMS)
$(BENCH)/call-lemon: bench/first_call.cpp bench/lemon.cpp
	$(AS_CMS)
$(BENCH)/plain-textbook: grader.cpp $(TEXTBOOK)
	$(AS_CMS)
