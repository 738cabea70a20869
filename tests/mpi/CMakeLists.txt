if(NOT KITH_BUILD_MPI)
  return()
endif()

# It is started by mpirun, so it is not one of the suites that kith_add_test makes.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(test_mpi ${sources} "${PROJECT_SOURCE_DIR}/src/mpi/command/transfer.cpp")
target_include_directories(test_mpi PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(test_mpi PRIVATE kith_test_cases kith_heap_watch kith_mpi)
target_precompile_headers(test_mpi REUSE_FROM kith_test_cases)

set(launch "${CMAKE_CURRENT_SOURCE_DIR}/launch.sh")
foreach(ranks 1 2 3 7)
  add_test(NAME mpi_${ranks} COMMAND "${launch}" ${ranks} $<TARGET_FILE:test_mpi> --report_level=no)
  # Ranks wait on one another, and a fault in a collective call shows as a hang.
  set_tests_properties(mpi_${ranks} PROPERTIES RUN_SERIAL ON TIMEOUT 300)
endforeach()

add_test(NAME mpi_exports COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/exports.sh" $<TARGET_FILE:kith_mpi>
         $<TARGET_FILE:kith> "${PROJECT_SOURCE_DIR}" "${MPI_C_COMPILER}")

if(KITH_BUILD_COMMAND)
  find_program(KITH_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_test(NAME mpi_command COMMAND "${KITH_PYTHON}" -B -m unittest command_test
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(mpi_command PROPERTIES
    RUN_SERIAL ON ENVIRONMENT "KITH_BIN=$<TARGET_FILE_DIR:kith_mpi_command>")
endif()
