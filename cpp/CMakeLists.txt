cmake_minimum_required(VERSION 3.18...4.0)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
get_filename_component(real_sources "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(real_build "${CMAKE_BINARY_DIR}" REALPATH)
if(real_build STREQUAL real_sources AND CMAKE_GENERATOR MATCHES "Makefiles")
  message(FATAL_ERROR "Building here would overwrite the Makefile of camas. In this folder, run:\n"
    "  rm -r CMakeCache.txt CMakeFiles && cmake -S . -B ../build")
endif()
project(camas LANGUAGES C CXX)

# The scripts do the work, as they do for make, and take the compiler as make would give it.
find_program(CAMAS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH REQUIRED)
# The compiler's arguments start with a space if they come from CXX, but not if they come from a list.
string(STRIP "${CMAKE_CXX_COMPILER_ARG1}" cxx_arguments)
string(JOIN " " cxx "${CMAKE_CXX_COMPILER}" ${cxx_arguments})
if(CMAKE_CXX_COMPILER_TARGET AND CMAKE_CXX_COMPILE_OPTIONS_TARGET)
  string(APPEND cxx " ${CMAKE_CXX_COMPILE_OPTIONS_TARGET}${CMAKE_CXX_COMPILER_TARGET}")
endif()
if(CMAKE_SYSROOT)
  string(APPEND cxx " --sysroot=${CMAKE_SYSROOT}")
endif()
# The flags stay out of this list, which would split them at a semicolon.
set(with_tools "${CMAKE_COMMAND}" -E env "CARGO=${CAMAS_CARGO}" "CXX=${cxx}")
set(with_flags "CXXFLAGS=${CMAKE_CXX_FLAGS}")
set(scripts "${PROJECT_SOURCE_DIR}/scripts")

# Kept, since a build may configure again in a shell that lacks the variable.
if(DEFINED ENV{CARGO_BUILD_TARGET})
  set(CAMAS_TRIPLE "$ENV{CARGO_BUILD_TARGET}" CACHE INTERNAL "")
endif()
if(CAMAS_TRIPLE)
  list(APPEND with_tools "CARGO_BUILD_TARGET=${CAMAS_TRIPLE}")
endif()
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
set(tried_flags "${with_flags}")
set(tried_link_flags "LDFLAGS=${CMAKE_CXX_FLAGS_${type}} ${CMAKE_EXE_LINKER_FLAGS}")
# Make expands $(NAME) when it builds. No make runs here, and a shell would take it for a command.
foreach(flags tried_flags tried_link_flags)
  string(REGEX REPLACE [[\$\(([^ ()]+)\)]] [[\\$\\(\1\\)]] ${flags} "${${flags}}")
endforeach()
execute_process(COMMAND ${with_tools} "${tried_flags}" "${tried_link_flags}"
  sh "${scripts}/target.sh" "${PROJECT_BINARY_DIR}" RESULT_VARIABLE failed ERROR_VARIABLE complaint)
if(failed)
  message(FATAL_ERROR "${complaint}")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${root}/Cargo.toml" "${scripts}/target.sh")
file(STRINGS "${PROJECT_BINARY_DIR}/target.txt" facts)
foreach(fact ${facts})
  string(REGEX MATCH "([^=]*)=(.*)" fact "${fact}")
  set(_camas_${CMAKE_MATCH_1} "${CMAKE_MATCH_2}")
endforeach()

set(build_step sh "${scripts}/build.sh" "${PROJECT_BINARY_DIR}")
file(GLOB_RECURSE rust_inputs CONFIGURE_DEPENDS "${root}/src/*")
list(APPEND rust_inputs "${root}/Cargo.toml" "${root}/Cargo.lock" "${root}/build.rs"
  "${scripts}/build.sh" "${scripts}/common.sh" "${scripts}/rust.sh" "${PROJECT_BINARY_DIR}/target.txt")

set_property(DIRECTORY PROPERTY ADDITIONAL_CLEAN_FILES cargo-capi cargo-cli cargo-test objects
  tests/cases tests/textbook_answers)

set(libraries libcamas.a libcamas_overload.a ${_camas_load_name} ${_camas_link_name})
list(TRANSFORM libraries PREPEND "${PROJECT_BINARY_DIR}/")
add_custom_command(OUTPUT ${libraries} COMMAND ${with_tools} "${with_flags}" ${build_step} libraries
  DEPENDS ${rust_inputs} "${root}/include/camas.h" "${root}/include/camas_overload.cpp"
  COMMENT "Building the camas libraries" VERBATIM)
add_custom_target(camas_libraries DEPENDS ${libraries})

add_custom_command(OUTPUT camas${_camas_exe} COMMAND ${with_tools} "${with_flags}" ${build_step} command
  DEPENDS ${rust_inputs} grader.cpp
  COMMENT "Building the camas command" VERBATIM)
add_custom_target(camas_command DEPENDS "${PROJECT_BINARY_DIR}/camas${_camas_exe}")

set(_camas_lib "${PROJECT_BINARY_DIR}")
set(_camas_to_shared .)
set(_camas_to_programs .)
set(_camas_to_include "${root}/include")
include(package/camas-config.cmake)
foreach(library static shared overload_static)
  add_dependencies(camas::${library} camas_libraries)
endforeach()
add_dependencies(camas::command camas_command)

# A parent project gets those targets and nothing else.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  return()
endif()
if(complaint)
  message(NOTICE "${complaint}")
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic "$<$<CONFIG:>:-O2>")

foreach(program grader evaluador corrector)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE camas::static)
  target_link_options(${program} PRIVATE ${_camas_static_flag})
endforeach()
target_sources(grader PRIVATE call_library.cpp)

# Our own build always makes the command, which a parent project makes only if it depends on it.
set_target_properties(camas_command PROPERTIES EXCLUDE_FROM_ALL OFF)

# Left to itself, GNUInstallDirs would pick lib64 on some systems, where make picks lib.
if(NOT DEFINED CMAKE_INSTALL_LIBDIR)
  set(CMAKE_INSTALL_LIBDIR lib CACHE PATH "Where the libraries go")
endif()
include(GNUInstallDirs)
install(CODE "set(step [[BINDIR=${CMAKE_INSTALL_BINDIR}]] [[INCLUDEDIR=${CMAKE_INSTALL_INCLUDEDIR}]]
    [[LIBDIR=${CMAKE_INSTALL_LIBDIR}]] sh [[${scripts}/install.sh]] [[${PROJECT_BINARY_DIR}]] install)
  if(CMAKE_INSTALL_DO_STRIP)
    list(PREPEND step [[CAMAS_STRIP=${CMAKE_STRIP}]])
  endif()"
  CODE [[
  execute_process(COMMAND "${CMAKE_COMMAND}" -E env "PREFIX=${CMAKE_INSTALL_PREFIX}" ${step}
    RESULT_VARIABLE failed OUTPUT_VARIABLE files OUTPUT_STRIP_TRAILING_WHITESPACE ECHO_OUTPUT_VARIABLE)
  if(failed)
    message(FATAL_ERROR "camas was not installed")
  endif()
  string(REPLACE "\n$ENV{DESTDIR}" ";" files "\n${files}")
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES ${files})]])

option(BUILD_TESTING "Build the tests" ON)
if(BUILD_TESTING AND NOT CMAKE_CROSSCOMPILING)
  enable_testing()
  add_subdirectory(tests)
endif()
