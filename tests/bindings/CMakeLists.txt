# What the installed packages must agree with.
add_executable(same_bits same_bits/same_bits.c)
target_link_libraries(same_bits PRIVATE kith kith_warnings)

# These need SWIG, a JDK, Maven, the .NET SDK and Go, and fail if one is missing.
option(KITH_TEST_BINDINGS "Test the bindings and packages of build/release" OFF)
if(NOT KITH_TEST_BINDINGS)
  return()
endif()

function(add_script_test name script)
  add_test(NAME ${name} COMMAND "${PROJECT_SOURCE_DIR}/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS bindings RESOURCE_LOCK bindings TIMEOUT 900)
endfunction()

add_script_test(bindings_bound scripts/bindings/check-bound.sh)
add_script_test(bindings_swig_output scripts/bindings/generate.sh --check)
foreach(language java dotnet go)
  add_script_test(bindings_${language} scripts/bindings/test.sh ${language})
  add_script_test(api_${language} tests/abi/check.sh ${language})
endforeach()
foreach(user c cmake java dotnet go)
  add_script_test(install_${user} tests/bindings/install_${user}.sh)
endforeach()
