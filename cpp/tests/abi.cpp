// The record of the released ABI, with the layouts of 64-bit Linux. It compiles only while the
// header agrees. Add a line for each new name; never change or remove one.
#include <camas.h>

#include <type_traits>

#define VALUE(name, value) static_assert((name) == (value), #name)
#define TYPE(name, ...) static_assert(std::is_same<name, __VA_ARGS__>::value, #name)
#define FUNCTION(name, ...) TYPE(decltype(name), __VA_ARGS__)
#define STRUCT(name, size) static_assert(sizeof(name) == (size) && alignof(name) == 8, #name)
#define FIELD(name, field, type, offset)                                                           \
    TYPE(decltype(name::field), type);                                                             \
    static_assert(offsetof(name, field) == (offset), #field)

VALUE(CAMAS_MAX_TOWNS, 20000000);
VALUE(CAMAS_MAX_PATIENTS, 30000000);
VALUE(CAMAS_MESSAGE_SIZE, 256);
VALUE(CAMAS_OUTCOME_WRONG, 0);
VALUE(CAMAS_OUTCOME_COST_ONLY, 60);
VALUE(CAMAS_OUTCOME_FULL, 100);
VALUE(CAMAS_ERROR_NULL, -1);
VALUE(CAMAS_ERROR_NO_TOWNS, -2);
VALUE(CAMAS_ERROR_NEGATIVE, -3);
VALUE(CAMAS_ERROR_TOWN_OUT_OF_RANGE, -4);
VALUE(CAMAS_ERROR_NOT_A_TREE, -5);
VALUE(CAMAS_ERROR_UNEQUAL_TOTALS, -6);
VALUE(CAMAS_ERROR_COST_OVERFLOW, -7);
VALUE(CAMAS_ERROR_TOO_LARGE, -8);
VALUE(CAMAS_ERROR_NO_MEMORY, -9);
VALUE(CAMAS_ERROR_STOPPED, -10);
VALUE(CAMAS_ERROR_CONTEST_BOUNDS, -11);
VALUE(CAMAS_ERROR_SYNTAX, -12);
VALUE(CAMAS_ERROR_IO, -13);
VALUE(CAMAS_ERROR_INTERNAL, -14);
VALUE(CAMAS_ERROR_SIZE_MISMATCH, -15);

CAMAS_REQUIRE_SOLUTION;

STRUCT(camas_instance, 48);
FIELD(camas_instance, n, size_t, 0);
FIELD(camas_instance, p, const int *, 8);
FIELD(camas_instance, c, const int *, 16);
FIELD(camas_instance, a, const int *, 24);
FIELD(camas_instance, b, const int *, 32);
FIELD(camas_instance, l, const int *, 40);

STRUCT(camas_error, 280);
FIELD(camas_error, code, int, 0);
FIELD(camas_error, town, int, 4);
FIELD(camas_error, road, int, 8);
FIELD(camas_error, line, uint64_t, 16);
FIELD(camas_error, message, char[256], 24);

STRUCT(camas_verdict, 296);
FIELD(camas_verdict, outcome, int, 0);
FIELD(camas_verdict, road, int, 4);
FIELD(camas_verdict, least_cost, int64_t, 8);
FIELD(camas_verdict, excess, int64_t, 16);
FIELD(camas_verdict, calls, size_t[2], 24);
FIELD(camas_verdict, reason, char[256], 40);

TYPE(camas_asignar_fn, void (*)(int, int));
TYPE(camas_transfer_fn, int (*)(void *, int, int, int));

using Array = const int *;
FUNCTION(camas, int64_t(size_t, Array, Array, Array, Array, Array, camas_asignar_fn));
FUNCTION(camas_solve, int64_t(const camas_instance *, camas_transfer_fn, void *, camas_error *));
FUNCTION(camas_strerror, const char *(int64_t));
FUNCTION(camas_version, const char *());
FUNCTION(camas_check, int(const camas_instance *, int64_t, size_t, Array, Array, camas_verdict *,
                          camas_error *));
FUNCTION(camas_subtasks, int(const camas_instance *, camas_error *));
FUNCTION(camas_subtask_points, int(int));
FUNCTION(camas_read_input, int(int, camas_input **, camas_error *));
FUNCTION(camas_input_instance, const camas_instance *(const camas_input *));
FUNCTION(camas_input_ignored_line, uint64_t(const camas_input *));
FUNCTION(camas_input_free, void(camas_input *));
FUNCTION(camas_write_answer, int64_t(const camas_input *, int, camas_error *));
FUNCTION(camas_check_output, int(const camas_input *, int, camas_verdict *, camas_error *));
FUNCTION(camas_read_cost, int(int, int64_t *, camas_error *));
