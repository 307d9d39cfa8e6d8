set(LEXCORE_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "Public graphs; the tests that need them are skipped where this folder is absent")
find_package(Catch2 REQUIRED)
# Debian's Python modules belong to the system's interpreter.
find_program(LEXCORE_PYTHON python3 HINTS /usr/bin REQUIRED)

add_executable(lexcore_tests)
lexcore_add_folder(lexcore_tests tests/unit)
target_link_libraries(lexcore_tests PRIVATE lexcore_core)
target_include_directories(lexcore_tests PRIVATE .)
target_compile_options(lexcore_tests PRIVATE -O1)
if(Catch2_VERSION VERSION_LESS 3)
  target_sources(lexcore_tests PRIVATE support/catch_main.cpp)
  set_source_files_properties(support/catch_main.cpp PROPERTIES COMPILE_OPTIONS -O0)
  target_compile_definitions(lexcore_tests PRIVATE LEXCORE_CATCH_2)
  target_link_libraries(lexcore_tests PRIVATE Catch2::Catch2)
else()
  target_link_libraries(lexcore_tests PRIVATE Catch2::Catch2WithMain)
endif()

add_library(full_disk MODULE support/full_disk.cpp)
add_library(failing_calls MODULE support/failing_calls.cpp)

# A file's name is the tag of its test cases.
file(GLOB unit_files CONFIGURE_DEPENDS unit/*_test.cpp)
foreach(file ${unit_files})
  string(REGEX REPLACE ".*/(.*)_test.cpp" "\\1" tag ${file})
  add_test(NAME unit.${tag} COMMAND lexcore_tests "[${tag}]" --warn NoAssertions)
  set_tests_properties(unit.${tag} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
endforeach()

if(LEXCORE_SANITIZE STREQUAL thread)
  add_test(NAME threads COMMAND lexcore_tests "[threads]")
endif()

file(GLOB program_files CONFIGURE_DEPENDS program/test_*.py)
foreach(file ${program_files})
  string(REGEX REPLACE ".*/test_(.*).py" "\\1" name ${file})
  add_test(NAME program.${name} COMMAND ${LEXCORE_PYTHON} -B ${file})
  set_tests_properties(program.${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT
      "LEXCORE_BUILD=${PROJECT_BINARY_DIR};LEXCORE_DATA=${LEXCORE_DATA};LEXCORE_SANITIZE=${LEXCORE_SANITIZE}")
endforeach()
