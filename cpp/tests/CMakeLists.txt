option(CAMAS_TEST_ALL_TOOLS "Run every test, and fail where a tool is missing" OFF)
set(CAMAS_EVALUATOR "" CACHE FILEPATH "The evaluator's source that evaluador is compared with, if not cpp/grader.cpp")

add_executable(plain_textbook ../grader.cpp solutions/textbook.cpp)
add_executable(verify verify.cpp)
add_executable(landlock landlock.c)

if(CAMAS_EVALUATOR)
  get_filename_component(evaluator "${CAMAS_EVALUATOR}" ABSOLUTE)
  if(NOT EXISTS "${evaluator}" OR IS_DIRECTORY "${evaluator}")
    message(FATAL_ERROR "Found no evaluator's source to compare with at ${evaluator}")
  endif()
  set(announcement "Comparing evaluador with ${evaluator}")
  # It is built from its own path, as gnu++11 like a contestant's kit. The hash has it built again
  # when a file with an older date takes its place.
  file(SHA256 "${evaluator}" hash)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${evaluator}")
  set_source_files_properties("${evaluator}" PROPERTIES LANGUAGE CXX COMPILE_DEFINITIONS CAMAS_EVALUATOR_HASH=${hash})
  set(CMAKE_CXX_EXTENSIONS ON)
  set(compared own_evaluator)
  add_executable(own_evaluator "${evaluator}")
  target_link_libraries(own_evaluator PRIVATE camas::overload_static)
else()
  set(evaluator "${PROJECT_SOURCE_DIR}/grader.cpp")
  set(announcement "Comparing evaluador with ${evaluator}, which is not the original evaluator")
  set(compared grader)
endif()
# ctest runs this file before the first case.
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/announce.cmake" "message([=[${announcement}]=])\n")
set_property(DIRECTORY PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/announce.cmake")

# This takes the precompiled overload, and the shared library.
add_executable(plain_overload "${evaluator}")
target_link_libraries(plain_overload PRIVATE "${PROJECT_BINARY_DIR}/libcamas_overload.a" camas::shared)

# `make test` ends by printing this file.
set(left_out "${CMAKE_CURRENT_BINARY_DIR}/left_out.txt")
file(WRITE "${left_out}" "")

# Cargo's tests of the vector code go by the same flags.
execute_process(COMMAND cat /proc/cpuinfo OUTPUT_VARIABLE processor ERROR_QUIET)
foreach(flag avx2 avx512_vbmi2)
  if(NOT processor MATCHES " ${flag}[ \n]")
    file(APPEND "${left_out}" "Not run: the code that needs ${flag}, which this processor lacks.\n")
  endif()
endforeach()

try_run(landlock_version landlock_compiled "${CMAKE_CURRENT_BINARY_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}/landlock.c")
if(NOT landlock_compiled)
  set(landlock_version 0)
endif()

function(leave_out test reason)
  message(NOTICE "Not run: ${test} ${reason}")
  file(APPEND "${left_out}" "Not run: ${test} ${reason}\n")
  set_tests_properties(${test} PROPERTIES DISABLED ON)
endfunction()

# Lists the test as not run, and says why, unless Clang builds a program with these flags that runs.
function(try_clang test)
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/try_clang.cpp"
    "#include <vector>\nint main() { return std::vector<int>(1).at(0); }\n")
  execute_process(COMMAND sh -c [[clang++ "$@" try_clang.cpp -o try_clang && ./try_clang]] sh ${ARGN}
    WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
    RESULT_VARIABLE failed ERROR_VARIABLE complaint OUTPUT_QUIET TIMEOUT 60)
  if(failed)
    string(REGEX MATCH "[^\n]+" complaint "${complaint}")
    string(JOIN " " flags ${ARGN})
    leave_out(${test} "needs clang++ ${flags}, which fails here:\n  ${complaint}")
  endif()
endfunction()

# scenario(FILE FUNCTION [ARGUMENT] [NEEDS_CASES] [NEEDS_LANDLOCK version] [NEEDS_CLANG flag...]) is a
# test that calls a function of FILE.sh.
function(scenario file function)
  cmake_parse_arguments(PARSE_ARGV 2 arg NEEDS_CASES NEEDS_LANDLOCK NEEDS_CLANG)
  string(JOIN . name ${file} ${function} ${arg_UNPARSED_ARGUMENTS})
  add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -E env
    "BUILD=${PROJECT_BINARY_DIR}" "VERSION=${_camas_version}" "CMAKE=${CMAKE_COMMAND}"
    "CARGO=${CAMAS_CARGO}" "CC=${CMAKE_C_COMPILER}" "CXX=${CMAKE_CXX_COMPILER}" "${with_flags}"
    "COMPARED=$<TARGET_FILE:${compared}>" "LANDLOCK=${landlock_version}"
    bash "${CMAKE_CURRENT_SOURCE_DIR}/run.sh" ${file} ${function} ${arg_UNPARSED_ARGUMENTS})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1500)
  if(arg_NEEDS_CASES)
    set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED cases)
  endif()
  if(arg_NEEDS_CLANG AND NOT CAMAS_TEST_ALL_TOOLS)
    try_clang(${name} ${arg_NEEDS_CLANG})
  endif()
  if(arg_NEEDS_LANDLOCK GREATER landlock_version AND NOT CAMAS_TEST_ALL_TOOLS)
    leave_out(${name} "needs version ${arg_NEEDS_LANDLOCK} of Landlock, which this kernel lacks.")
  endif()
endfunction()

scenario(compare generate_cases)
set_tests_properties(compare.generate_cases PROPERTIES FIXTURES_SETUP cases)
scenario(compare same_bytes_by_every_route NEEDS_CASES)
scenario(compare independent_solution_and_check NEEDS_CASES)
scenario(compare past_the_contest_bounds)
scenario(compare loose_layouts)

scenario(programs grader_calls_the_library)
scenario(programs call_library_checks_sizes)
scenario(programs evaluador_arguments)
scenario(programs evaluador_refusals)
scenario(programs evaluador_on_an_open_pipe)
scenario(programs into_a_closed_pipe)
scenario(programs corrector_outcomes)
scenario(programs corrector_failures)

if(CAMAS_TEST_ALL_TOOLS)
  set(sample_cases whole_suite)
else()
  set(sample_cases deciding_cases)
endif()
scenario(grading samples_that_finish ${sample_cases} NEEDS_CASES)
scenario(grading samples_that_do_not ${sample_cases} NEEDS_CASES)
scenario(grading samples_in_the_manual NEEDS_CASES)
scenario(grading mistakes_on_the_borders NEEDS_CASES)
scenario(grading judging_manual)
scenario(grading overflow_with_clang NEEDS_CLANG -fsanitize=undefined)
scenario(grading error_with_clang NEEDS_CLANG -static)
scenario(grading manual_and_task_folders NEEDS_CASES)
# It must pass whatever a user has set for the JVM.
set_tests_properties(grading.manual_and_task_folders PROPERTIES ENVIRONMENT JAVA_TOOL_OPTIONS=-Dcamas)
scenario(grading own_cases)
scenario(grading package_refusals)

foreach(format oia cms)
  scenario(revising settings_for_${format})
  scenario(revising strays ${format})
  scenario(revising attachments ${format})
  scenario(revising replaced_files ${format})
endforeach()
scenario(revising killed_run)
scenario(revising description_for_oia)

scenario(points kept_for_cms)
scenario(points refused_for_cms)
scenario(points regrouped_for_cms)
scenario(points for_oia)

scenario(secrets public_cases)
scenario(secrets several_tasks)
scenario(secrets lent_as_in_the_manual)
scenario(secrets formats)
scenario(secrets hidden_settings)

scenario(confinement files NEEDS_LANDLOCK 1)
scenario(confinement secrets_in_a_script NEEDS_LANDLOCK 1)
scenario(confinement secrets_in_a_source NEEDS_LANDLOCK 1)
scenario(confinement secrets_after_a_line_directive NEEDS_LANDLOCK 1)
scenario(confinement secrets_near_a_header NEEDS_LANDLOCK 1)
scenario(confinement answer_in_a_source NEEDS_LANDLOCK 1)
scenario(confinement system_calls NEEDS_LANDLOCK 1)
scenario(confinement emptying_a_file NEEDS_LANDLOCK 1)
scenario(confinement advice NEEDS_LANDLOCK 1)
scenario(confinement signals NEEDS_LANDLOCK 6)
scenario(confinement jdk_at_home NEEDS_LANDLOCK 1)
scenario(confinement compiler_at_home NEEDS_LANDLOCK 1)
scenario(confinement helpers_on_path NEEDS_LANDLOCK 1)
scenario(confinement compiler_with_a_cache NEEDS_LANDLOCK 1)
scenario(confinement without_landlock)

scenario(linking clients gcc)
scenario(linking clients clang NEEDS_CLANG -fsanitize=address,undefined)
scenario(linking no_memory)
scenario(linking sandbox NEEDS_CASES)
scenario(linking abi_record)
scenario(linking static_library)
scenario(linking graders_own_flags gcc)
scenario(linking graders_own_flags clang NEEDS_CLANG -stdlib=libc++)
scenario(linking cmake_versions)
scenario(linking beside_another_rust_library)
scenario(linking readme_and_worked_example)
scenario(linking manual_with_pkg_config)
scenario(linking manual_with_find_package)
scenario(linking manual_with_ctest)

scenario(scoring every_link_line gcc)
scenario(scoring every_link_line clang NEEDS_CLANG -flto -static)
scenario(scoring documented_lines_need_a_solution)
scenario(scoring every_cmake_target)
scenario(scoring endless_calls_and_bad_cases)

scenario(building make_agrees_with_cmake)
scenario(building subproject add_subdirectory)
scenario(building subproject_with_ctest add_subdirectory)
scenario(building old_rust)
scenario(building tests_get_expanded_flags)
scenario(building without_the_variables_of_make)
scenario(building flags_on_two_lines)
scenario(building variables_of_make_in_cmake)

# The longest start first, so that no core is left idle at the end.
set_tests_properties(compare.generate_cases PROPERTIES COST 500)
set_tests_properties(grading.samples_that_finish.${sample_cases} grading.manual_and_task_folders
  compare.independent_solution_and_check PROPERTIES COST 50)

if(CAMAS_TEST_ALL_TOOLS)
  # These build the project again, to guard its scripts against rarer ways and settings.
  scenario(building make_after_changes)
  scenario(building make_header)
  scenario(building cmake_with make NEEDS_CASES)
  scenario(building cmake_with ninja NEEDS_CASES)
  scenario(building subproject fetch_content)
  scenario(building subproject_with_ctest fetch_content)
  scenario(building install_folders)
  scenario(building users_settings)
  scenario(building cmake_settings)
  scenario(building broken_tools)
  scenario(building as_a_crate)
  # Not every system lets a user mount a disk of their own, or start a process 1.
  scenario(grading ctrl_c_as_process_1)
  scenario(grading full_disk)
  scenario(grading installed_header)
  scenario(confinement cases_under_usr)
  scenario(linking after_ldconfig)
  scenario(building left_out_vector_code)
  scenario(platforms cross_build aarch64)
  scenario(platforms cross_build windows)
  scenario(platforms macos_check)
  set_tests_properties(compare.independent_solution_and_check PROPERTIES FIXTURES_SETUP textbook_answers)
  set_tests_properties(platforms.cross_build.aarch64 platforms.cross_build.windows
    PROPERTIES COST 400 FIXTURES_REQUIRED "cases;textbook_answers")
  set_tests_properties(building.as_a_crate platforms.macos_check PROPERTIES COST 50)
else()
  file(APPEND "${left_out}" [[
Left to .ci/run: the sample solutions on the whole suite, rarer ways and settings of building,
the tests that need unshare, the command built with checks for overflow, the other
platforms, the least Rust, and the linters.
]])
endif()
