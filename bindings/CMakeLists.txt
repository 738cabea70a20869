# The native halves of the Java and C# bindings. This is a project apart, so that building Kith
# needs none of their toolchains; scripts/bindings/build.sh runs SWIG and then builds it.
cmake_minimum_required(VERSION 3.22)
project(KithBindings LANGUAGES C CXX)

set(KITH_LIBRARY "" CACHE FILEPATH "The libkith to link")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

function(add_wrapper name)
  list(TRANSFORM ARGN PREPEND "${PROJECT_BINARY_DIR}/swig/")
  # The sources of a language that is not being built need not exist.
  set_source_files_properties(${ARGN} PROPERTIES GENERATED ON)
  add_library(${name} MODULE EXCLUDE_FROM_ALL ${ARGN})
  target_include_directories(${name} PRIVATE ../include swig)
  target_compile_options(${name} PRIVATE -O2 -fno-strict-aliasing -Wall -Werror)
  target_link_libraries(${name} PRIVATE "${KITH_LIBRARY}")
  # A function that libkith lacks would otherwise end the host on its first call.
  target_link_options(${name} PRIVATE "LINKER:-z,defs")
endfunction()

add_wrapper(kith_dotnet dotnet.c)

find_package(JNI)
if(JAVA_INCLUDE_PATH)
  add_wrapper(kith_jni java_native.cpp java_direct.cpp)
  target_include_directories(kith_jni SYSTEM PRIVATE "${JAVA_INCLUDE_PATH}" "${JAVA_INCLUDE_PATH2}")
endif()
