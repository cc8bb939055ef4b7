// Fails every allocation from the k-th on, for each k, in every exported function, on good and on
// failing input. Each must return its usual result or CAMAS_ERROR_NO_MEMORY, and leak nothing.
// Link it with --wrap for each function below. Its arguments are a case and its answer.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)
#include "check.h"

#include <camas.h>

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static long allowed = -1, refused, blocks, mapped_bytes;

static int may_allocate(void) {
    refused += allowed == 0;
    return allowed < 0 || (allowed > 0 && allowed--);
}

static void *counted(void *block) {
    blocks += block != NULL;
    return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
#define WRAP(result, name, ...)                                                                    \
    result __real_##name(__VA_ARGS__);                                                             \
    result __wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size) { return may_allocate() ? counted(__real_malloc(size)) : NULL; }

WRAP(void *, calloc, size_t count, size_t size) {
    return may_allocate() ? counted(__real_calloc(count, size)) : NULL;
}

WRAP(void *, realloc, void *block, size_t size) {
    return may_allocate() ? __real_realloc(block, size) : NULL;
}

WRAP(int, posix_memalign, void **block, size_t alignment, size_t size) {
    return !may_allocate() || __real_posix_memalign(block, alignment, size) || !counted(*block);
}

WRAP(void, free, void *block) {
    blocks -= block != NULL;
    __real_free(block);
}

WRAP(void *, mmap64, void *at, size_t size, int access, int flags, int fd, int64_t offset) {
    if (!may_allocate()) {
        return MAP_FAILED;
    }
    mapped_bytes += (long)size;
    return __real_mmap64(at, size, access, flags, fd, offset);
}

WRAP(int, munmap, void *at, size_t size) {
    mapped_bytes -= (long)size;
    return __real_munmap(at, size);
}
// NOLINTEND(bugprone-reserved-identifier)

// Tries `call` with 0, 1, 2... allocations allowed, until it wants no more.
#define SWEEP(call, expected)                                                                      \
    for (long limit = (refused = 1, 0); refused; ++limit) {                                        \
        const long blocks_before = blocks, mapped_before = mapped_bytes;                           \
        allowed = limit, refused = 0, calls = 0;                                                   \
        const int64_t result = (call);                                                             \
        allowed = -1, all_refused += refused;                                                      \
        CHECK(result == (expected) || (refused && result == CAMAS_ERROR_NO_MEMORY && !calls));     \
        CHECK(blocks == blocks_before && mapped_bytes == mapped_before);                           \
    }

static long all_refused;
static size_t calls;
static int *from, *to;
static camas_error error;
static camas_verdict verdict;

static void record(int patient_town, int bed_town) {
    from[calls] = patient_town;
    to[calls++] = bed_town;
}

static int go_on(void *stop, int patient_town, int bed_town, int count) {
    calls += patient_town && bed_town && count;
    return stop != NULL;
}

static int rewound(int fd) {
    lseek(fd, 0, SEEK_SET);
    return fd;
}

static int holding(const char *text) {
    FILE *const file = tmpfile();
    CHECK(file && fputs(text, file) >= 0 && fflush(file) == 0);
    return fileno(file);
}

static int read_and_free(int fd) {
    camas_input *input = NULL;
    const int code = camas_read_input(rewound(fd), &input, &error);
    CHECK(code < 0 ? !input && error.code == code && *error.message : input != NULL);
    CHECK(!camas_input_instance(input) == !input && camas_input_ignored_line(input) < 2);
    camas_input_free(input);
    return code;
}

static int outcome(int code) { return code < 0 ? code : verdict.outcome; }

static void arrays(const camas_instance *it, int64_t cost) {
    SWEEP(camas(it->n, it->p, it->c, it->a, it->b, it->l, NULL), cost)
    SWEEP(camas_solve(it, go_on, NULL, &error), cost)
    SWEEP(camas_solve(it, go_on, &calls, &error), cost < 0 ? cost : CAMAS_ERROR_STOPPED)
    SWEEP(camas_subtasks(it, &error) < 0 ? error.code : cost, cost)
    SWEEP(camas(it->n, it->p, it->c, it->a, it->b, it->l, record), cost)
    const size_t made = calls;
    SWEEP(outcome(camas_check(it, cost, made, from, to, &verdict, &error)), cost < 0 ? cost : 100)
    SWEEP(outcome(camas_check(it, cost, 0, from, to, &verdict, &error)), cost < 0 ? cost : 60)
    SWEEP(outcome(camas_check(it, -1, 0, from, to, &verdict, &error)), cost < 0 ? cost : 0)
}

static void scores(const camas_input *input, int answer, int expected) {
    SWEEP(outcome(camas_check_output(input, rewound(answer), &verdict, &error)), expected)
}

static void text(int case_fd, int answer, int64_t cost) {
    camas_input *input = NULL;
    CHECK(camas_read_input(rewound(case_fd), &input, NULL) == 0);
    SWEEP(read_and_free(case_fd), 0)
    const int sink = open("/dev/null", O_WRONLY);
    SWEEP(camas_write_answer(input, sink, &error), cost)
    arrays(camas_input_instance(input), cost);
    scores(input, answer, cost < 0 ? (int)cost : 100);
    camas_input_free(input);
}

static void refusals(int small_case) {
    const char *const bad[] = {"", "x", "0", "1 -1 -1", "1 1 2", "2 0 0\n\n0 0 1 3 1"};
    for (size_t index = 0; index < sizeof bad / sizeof *bad; ++index) {
        const int fd = holding(bad[index]), code = read_and_free(fd);
        CHECK(code < 0);
        SWEEP(read_and_free(fd), code)
    }
    const int one = 1, two = 2;
    arrays(&(camas_instance){0, &one, &one, NULL, NULL, NULL}, CAMAS_ERROR_NO_TOWNS);
    arrays(&(camas_instance){1, &one, NULL, NULL, NULL, NULL}, CAMAS_ERROR_NULL);
    arrays(&(camas_instance){1, &one, &two, NULL, NULL, NULL}, CAMAS_ERROR_UNEQUAL_TOTALS);

    camas_input *input = NULL;
    int64_t cost = 0;
    CHECK(camas_read_input(rewound(small_case), &input, NULL) == 0);
    const int garbage = holding("x");
    scores(input, garbage, 0);
    scores(input, holding("0 1 2 2 1"), 60);
    scores(input, holding("0 1 1 2 x"), 60);
    SWEEP(camas_read_cost(rewound(garbage), &cost, &error), CAMAS_ERROR_SYNTAX)

    const int unusable[] = {-1, 999, open(".", O_RDONLY), open("/dev/full", O_WRONLY)};
    for (size_t index = 0; index < sizeof unusable / sizeof *unusable; ++index) {
        SWEEP(read_and_free(unusable[index]), CAMAS_ERROR_IO)
        SWEEP(camas_write_answer(input, unusable[index], &error), CAMAS_ERROR_IO)
        SWEEP(camas_read_cost(unusable[index], &cost, &error), CAMAS_ERROR_IO)
        scores(input, unusable[index], CAMAS_ERROR_IO);
    }
    camas_input_free(input);
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    from = calloc(300000, sizeof(int));
    to = calloc(300000, sizeof(int));
    const int small_case = holding("2 1 1 1 1 1 2 5"), answer = open(argv[2], O_RDONLY);
    int64_t cost = 0;
    SWEEP(camas_read_cost(rewound(answer), &cost, &error), 0)
    text(open(argv[1], O_RDONLY), answer, cost);
    text(small_case, holding("0 1 1 2 2"), 0);
    text(holding("2 1 1 1 1 1 1 5"), answer, CAMAS_ERROR_NOT_A_TREE);
    refusals(small_case);
    SWEEP(*camas_strerror(-1) && *camas_version() ? camas_subtask_points(3) : 0, 20)
    // Or else the wrappers are not in the library's way.
    CHECK(all_refused > 100);
    return 0;
}
