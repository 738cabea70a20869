# These are about the library as it ships.
if(KITH_SANITIZER OR CMAKE_CROSSCOMPILING)
  return()
endif()

add_test(NAME abi_exports
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/exports.sh" $<TARGET_FILE:kith> "${PROJECT_SOURCE_DIR}/include")
add_test(NAME abi_install
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/install.sh" "${PROJECT_BINARY_DIR}" "${PROJECT_VERSION}")

# The other languages' checks are with the bindings' tests, which have their toolchains.
foreach(language c cpp)
  add_test(NAME api_${language} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check.sh" ${language})
endforeach()
