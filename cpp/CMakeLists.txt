cmake_minimum_required(VERSION 3.18...4.0)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}/.." ABSOLUTE)
file(STRINGS "${root}/Cargo.toml" version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(camas VERSION ${version} LANGUAGES C CXX)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${root}/Cargo.toml")

find_program(CAMAS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)
set(script "${PROJECT_SOURCE_DIR}/scripts/build.sh")
set(build_step "${CMAKE_COMMAND}" -E env "CARGO=${CAMAS_CARGO}" "CXX=${CMAKE_CXX_COMPILER}" sh "${script}")
file(GLOB_RECURSE rust_inputs CONFIGURE_DEPENDS "${root}/src/*.rs")
list(APPEND rust_inputs "${root}/Cargo.toml" "${root}/Cargo.lock" "${root}/build.rs" "${script}")

set(libraries libcamas.a libcamas_overload.a libcamas.so.${PROJECT_VERSION_MAJOR})
list(TRANSFORM libraries PREPEND "${PROJECT_BINARY_DIR}/")
add_custom_command(OUTPUT ${libraries}
  COMMAND ${build_step} libraries "${PROJECT_BINARY_DIR}"
  DEPENDS ${rust_inputs} "${root}/cbindgen.toml" overload.cpp
  COMMENT "Building the camas libraries" VERBATIM)
add_custom_target(camas_libraries DEPENDS ${libraries})

set(camas_library_dir "${PROJECT_BINARY_DIR}")
set(camas_include_dir "${root}/include")
configure_file(package/camas-config.cmake.in build-tree-targets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/build-tree-targets.cmake")
foreach(target camas::static camas::shared camas::overload)
  add_dependencies(${target} camas_libraries)
endforeach()

# A parent project gets those three targets and nothing else.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  return()
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic "$<$<CONFIG:>:-O2>")

foreach(program evaluador corrector)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE camas::static)
  target_link_options(${program} PRIVATE -static)
endforeach()

add_custom_command(OUTPUT camas
  COMMAND ${build_step} command "${PROJECT_BINARY_DIR}"
  DEPENDS ${rust_inputs} grader.cpp
  COMMENT "Building the camas command" VERBATIM)

# The script lays the tree out, as it does for make, and CMake copies it.
set(staged "${PROJECT_BINARY_DIR}/staged")
add_custom_target(camas_staged ALL
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${staged}"
  COMMAND ${build_step} install "${PROJECT_BINARY_DIR}" "${staged}"
  DEPENDS "${PROJECT_BINARY_DIR}/camas" VERBATIM)
add_dependencies(camas_staged evaluador corrector)
# File by file, since install(DIRECTORY) would reset the permissions of the prefix's own folders.
install(CODE "set(staged [[${staged}]])" CODE [[
  file(GLOB_RECURSE files RELATIVE "${staged}" "${staged}/*")
  foreach(file ${files})
    get_filename_component(folder "${CMAKE_INSTALL_PREFIX}/${file}" DIRECTORY)
    file(INSTALL "${staged}/${file}" DESTINATION "${folder}" USE_SOURCE_PERMISSIONS)
  endforeach()]])

option(BUILD_TESTING "Build the tests" ON)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
