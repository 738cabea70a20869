# In a build for another platform, scripts/cross.sh builds platform_tests and runs the tests that are
# labelled `platform`.
set(KITH_TEST_PLATFORM "" CACHE STRING "The preset, if this build is for another platform")
mark_as_advanced(KITH_TEST_PLATFORM)
add_custom_target(platform_tests)

# kith_offer_suite(NAME): makes a C++ suite one of those tests, if it suits the platform.
function(kith_offer_suite name)
  # qemu is slow, so it gets only the quick ones.
  if(KITH_TEST_PLATFORM STREQUAL windows
     OR (KITH_TEST_PLATFORM STREQUAL arm64 AND name MATCHES "^(capi|core|spatial|regions)$"))
    add_dependencies(platform_tests test_${name})
    set_tests_properties(${name} PROPERTIES LABELS platform)
  endif()
endfunction()
