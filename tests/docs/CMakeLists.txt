if(NOT KITH_BUILD_COMMAND OR CMAKE_CROSSCOMPILING)
  return()
endif()

find_program(KITH_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME docs COMMAND "${KITH_PYTHON}" -B tests/docs/check_samples.py "${PROJECT_BINARY_DIR}"
         WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
add_test(NAME docs_checker COMMAND "${KITH_PYTHON}" -B -m unittest check_samples_test
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
add_test(NAME docs_site COMMAND "${KITH_PYTHON}" -B -m unittest site_test
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
add_test(NAME docs_figures COMMAND "${KITH_PYTHON}" -B -m unittest refresh_test
         WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/tests/bench/summary")
set_property(TEST docs docs_checker PROPERTY ENVIRONMENT
  "KITH_BUILD=${PROJECT_BINARY_DIR}" "CC=${CMAKE_C_COMPILER}" "CFLAGS=${CMAKE_C_FLAGS}"
  "CXX=${CMAKE_CXX_COMPILER}" "CXXFLAGS=${CMAKE_CXX_FLAGS}")
