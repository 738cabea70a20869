if(NOT KITH_BUILD_COMMAND)
  return()
endif()

kith_add_test(cli)
target_link_libraries(test_cli PRIVATE kith_readers)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

# The command itself is tested from outside, against NumPy and SciPy, which Debian installs for
# its own Python.
find_program(KITH_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME command COMMAND "${KITH_PYTHON}" -B -m unittest discover -p "*_test.py"
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(command PROPERTIES ENVIRONMENT "KITH_COMMAND=$<TARGET_FILE:kith_command>")
