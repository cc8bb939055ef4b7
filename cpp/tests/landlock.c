// With no argument, exits with the kernel's version of Landlock, which is 0 if it has none.
// With a command, runs it as a kernel without Landlock would.
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier)
#include "check.h"

#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <unistd.h>

// Landlock's three calls have these numbers on x86 and on ARM. Older headers lack their names.
enum { CREATE_RULESET = 444, RESTRICT_SELF = 446, ASK_FOR_THE_VERSION = 1 };

int main(int argc, char **argv) {
    if (argc == 1) {
        const long version = syscall(CREATE_RULESET, NULL, 0, ASK_FOR_THE_VERSION);
        return version < 0 ? 0 : (int)version;
    }
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JGE | BPF_K, CREATE_RULESET, 0, 2),
        BPF_JUMP(BPF_JMP | BPF_JGT | BPF_K, RESTRICT_SELF, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {sizeof steps / sizeof *steps, steps};
    CHECK(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    CHECK(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
    execvp(argv[1], argv + 1);
    perror(argv[1]);
    return 1;
}
