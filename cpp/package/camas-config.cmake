# The targets of camas, for find_package and add_subdirectory alike. It needs no C++ compiler.
# Whoever reads it has set _camas_NAME for each fact about the target.
if(TARGET camas::static)
  return()
endif()

if(NOT _camas_lib)
  get_filename_component(_camas_lib "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
  get_filename_component(_camas_lib "${_camas_lib}/../.." ABSOLUTE)
endif()
get_filename_component(_camas_shared "${_camas_to_shared}" ABSOLUTE BASE_DIR "${_camas_lib}")
get_filename_component(_camas_include "${_camas_to_include}" ABSOLUTE BASE_DIR "${_camas_lib}")
separate_arguments(_camas_native_libs)

add_library(camas::static STATIC IMPORTED GLOBAL)
set_target_properties(camas::static PROPERTIES
  IMPORTED_LOCATION "${_camas_lib}/libcamas.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_camas_include}"
  INTERFACE_LINK_LIBRARIES "${_camas_native_libs}")

add_library(camas::shared SHARED IMPORTED GLOBAL)
set_target_properties(camas::shared PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${_camas_include}")
if(_camas_format STREQUAL "pe")
  set_target_properties(camas::shared PROPERTIES
    IMPORTED_LOCATION "${_camas_shared}/${_camas_load_name}"
    IMPORTED_IMPLIB "${_camas_lib}/${_camas_link_name}")
else()
  string(REGEX REPLACE ".*," "" _camas_soname "${_camas_soname_flag}")
  # This is the file itself, under the name that a program loads, so that any copy of it works.
  set_target_properties(camas::shared PROPERTIES
    IMPORTED_LOCATION "${_camas_shared}/${_camas_load_name}"
    IMPORTED_SONAME "${_camas_soname}")
endif()

add_library(camas::overload_static STATIC IMPORTED GLOBAL)
set_target_properties(camas::overload_static PROPERTIES
  IMPORTED_LOCATION "${_camas_lib}/libcamas_overload.a"
  INTERFACE_LINK_LIBRARIES camas::static)

# A source, so that it is compiled with the flags of the target that uses it.
add_library(camas::overload INTERFACE IMPORTED GLOBAL)
set_target_properties(camas::overload PROPERTIES
  INTERFACE_SOURCES "${_camas_include}/camas_overload.cpp"
  INTERFACE_COMPILE_DEFINITIONS CAMAS_OVERLOAD_IN_EVERY_TARGET
  INTERFACE_LINK_LIBRARIES camas::shared)

# An install of the library alone has no command.
if(NOT _camas_to_programs STREQUAL "")
  get_filename_component(_camas_programs "${_camas_to_programs}" ABSOLUTE BASE_DIR "${_camas_lib}")
  add_executable(camas::command IMPORTED GLOBAL)
  set_target_properties(camas::command PROPERTIES IMPORTED_LOCATION "${_camas_programs}/camas${_camas_exe}")
endif()

unset(_camas_lib)
