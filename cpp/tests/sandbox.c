// Calls every exported function under a seccomp filter that kills the process for any system call
// that the header does not allow. Usage: sandbox INPUT ANSWER, both of which may be invalid.
// It prints the cost or the error code, and then the answer's outcome or the error code.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)
#include "check.h"

#include <camas.h>

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { most_patients = 300000 };

// The library is given these descriptors. The filter allows no other, except for the result.
enum { input_fd = 10, answer_fd, jury_fd, sink_fd, result_fd };

static int patient_towns[most_patients];
static int bed_towns[most_patients];
static size_t calls;

static void record_call(int patient_town, int bed_town) {
    CHECK(calls < most_patients);
    patient_towns[calls] = patient_town;
    bed_towns[calls] = bed_town;
    ++calls;
}

static int count_patients(void *total, int from, int to, int count) {
    CHECK(from > 0 && to > 0);
    *(size_t *)total += (size_t)count;
    return 0;
}

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define SKIP_IF(value, count) BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, value, count, 0)
#define KILL BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS)
#define ALLOW_IF(value)                                                                            \
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, value, 0, 1), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)

static void enter_sandbox(void) {
    struct sock_filter rules[] = {
        LOAD(nr),
        ALLOW_IF(SYS_brk),
        ALLOW_IF(SYS_mmap),
        ALLOW_IF(SYS_munmap),
        ALLOW_IF(SYS_exit_group),
        SKIP_IF(SYS_read, 2),
        SKIP_IF(SYS_write, 1),
        KILL,
        // Only read and write come this far, and their first argument is the descriptor.
        LOAD(args[0]),
        ALLOW_IF(input_fd),
        ALLOW_IF(answer_fd),
        ALLOW_IF(jury_fd),
        ALLOW_IF(sink_fd),
        ALLOW_IF(result_fd),
        KILL,
    };
    const struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
    CHECK(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    CHECK(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
}

static int64_t call_with_arrays(const camas_instance *it) {
    const int64_t cost = camas(it->n, it->p, it->c, it->a, it->b, it->l, record_call);
    CHECK(camas(it->n, it->p, it->c, it->a, it->b, it->l, NULL) == cost);
    size_t patients = 0;
    CHECK(camas_solve(it, count_patients, &patients, NULL) == cost && patients == calls);
    CHECK((camas_subtasks(it, NULL) < 0) == (cost < 0));
    camas_verdict verdict;
    const int code = camas_check(it, cost, calls, patient_towns, bed_towns, &verdict, NULL);
    CHECK(cost < 0 ? code == cost : verdict.outcome == CAMAS_OUTCOME_FULL);
    return cost;
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    CHECK(dup2(open(argv[1], O_RDONLY), input_fd) == input_fd);
    CHECK(dup2(open(argv[2], O_RDONLY), answer_fd) == answer_fd);
    CHECK(dup2(open(argv[2], O_RDONLY), jury_fd) == jury_fd);
    CHECK(dup2(open("/dev/null", O_WRONLY), sink_fd) == sink_fd);
    CHECK(dup2(STDOUT_FILENO, result_fd) == result_fd);
    // The host's malloc starts up outside the sandbox.
    void *volatile first_block = malloc(1);
    free(first_block);
    enter_sandbox();

    camas_error error;
    camas_input *input = NULL;
    int64_t cost = camas_read_input(input_fd, &input, &error);
    int outcome = (int)cost;
    if (input) {
        cost = call_with_arrays(camas_input_instance(input));
        CHECK(camas_write_answer(input, sink_fd, &error) == cost);
        // This descriptor is for reading, so the write fails.
        CHECK(camas_write_answer(input, input_fd, &error) == (cost < 0 ? cost : CAMAS_ERROR_IO));
        camas_verdict verdict;
        const int code = camas_check_output(input, answer_fd, &verdict, &error);
        outcome = code < 0 ? code : verdict.outcome;
    }
    int64_t jury_cost = 0;
    CHECK(camas_read_cost(jury_fd, &jury_cost, &error) == 0 || error.code == CAMAS_ERROR_SYNTAX);
    CHECK(camas_input_ignored_line(input) == 0);
    camas_input_free(input);
    CHECK(*camas_strerror(cost) && *camas_version() && camas_subtask_points(3) == 20);

    char result[64];
    const int len = snprintf(result, sizeof result, "%lld %d\n", (long long)cost, outcome);
    _exit(write(result_fd, result, (size_t)len) != len);
}
