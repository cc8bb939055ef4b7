// Under a cap on the address space, each function returns CAMAS_ERROR_NO_MEMORY or does its work.
// Its argument is a large case.
#include "check.h"

#include <camas.h>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

static camas_input *input;
static const camas_instance *it;
static int case_fd, null_fd, *from, *to;
static int64_t least_cost;
static size_t calls;

static void record(int patient_town, int bed_town) {
    from[calls] = patient_town;
    to[calls++] = bed_town;
}

static int64_t solve(void) {
    calls = 0;
    const int64_t cost = camas(it->n, it->p, it->c, it->a, it->b, it->l, record);
    CHECK(cost < 0 ? calls == 0 : cost == least_cost);
    return cost;
}

static int64_t check(void) {
    camas_verdict verdict;
    const int code = camas_check(it, least_cost, calls, from, to, &verdict, NULL);
    CHECK(code < 0 || verdict.outcome == CAMAS_OUTCOME_FULL);
    return code;
}

static int64_t read_again(void) {
    camas_input *again = NULL;
    CHECK(lseek(case_fd, 0, SEEK_SET) == 0);
    const int code = camas_read_input(case_fd, &again, NULL);
    camas_input_free(again);
    return code;
}

static int64_t write_answer(void) { return camas_write_answer(input, null_fd, NULL); }

static void cap(rlim_t mebibytes) {
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = mebibytes << 20;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

// Raises the cap until `work` succeeds, so that one allocation after another gets to fail.
static void sweep(int64_t (*work)(void)) {
    int64_t result = CAMAS_ERROR_NO_MEMORY;
    rlim_t mebibytes = 0;
    while (result == CAMAS_ERROR_NO_MEMORY && mebibytes < 1000) {
        cap(++mebibytes);
        result = work();
    }
    CHECK(result >= 0 && mebibytes > 1);
}

static void with_a_full_heap(void) {
    static void *volatile hoard;
    cap(1);
    for (size_t size = 4096; size > 0; --size) {
        while ((hoard = malloc(size))) {
        }
    }
    const int one = 1;
    camas_error error;
    CHECK(camas(1, &one, &one, NULL, NULL, NULL, record) == CAMAS_ERROR_NO_MEMORY);
    CHECK(camas_read_input(case_fd, &input, &error) == CAMAS_ERROR_NO_MEMORY && *error.message);
    // Even the message about another error has no room.
    CHECK(camas(0, NULL, NULL, NULL, NULL, NULL, NULL) == CAMAS_ERROR_NO_MEMORY);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    case_fd = open(argv[1], O_RDONLY);
    null_fd = open("/dev/null", O_WRONLY);
    CHECK(camas_read_input(case_fd, &input, NULL) == 0);
    it = camas_input_instance(input);
    least_cost = camas_solve(it, NULL, NULL, NULL);
    from = calloc(2 * it->n, sizeof(int));
    to = calloc(2 * it->n, sizeof(int));
    CHECK(from && to);

    sweep(solve);
    sweep(check);
    sweep(read_again);
    sweep(write_answer);
    with_a_full_heap();
    return 0;
}
