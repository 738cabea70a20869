# kith_library_part(TARGET): compiles an object library as a part of libkith.
function(kith_library_part target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  kith_guide_fuzzers(${target})
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    # A parent project that names no build type should still get a fast library.
    target_compile_options(${target} PRIVATE -O3 -DNDEBUG)
  endif()
endfunction()

add_subdirectory(platform)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
list(FILTER sources EXCLUDE REGEX "^(cli|mpi|platform)/")

# The objects stand apart from the library so that tests of internal parts can link them.
add_library(kith_objects OBJECT ${sources})
kith_library_part(kith_objects)
target_include_directories(kith_objects PUBLIC . ../include)
target_include_directories(kith_objects SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")
string(JOIN "|HWY_" kept HWY_SCALAR EMU128 ${KITH_VECTOR_SETS})
target_compile_definitions(kith_objects PUBLIC
  HWY_COMPILE_ALL_ATTAINABLE "HWY_DISABLED_TARGETS=(~(${kept}))")
kith_precompile(kith_objects)
if(KITH_NATIVE)
  target_compile_definitions(kith_objects PUBLIC HWY_COMPILE_ONLY_STATIC)
  # Every AArch64 processor has NEON already.
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    target_compile_options(kith_objects PUBLIC -march=native)
  endif()
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND Boost_VERSION VERSION_LESS 1.81)
  # Without this, Boost's hash derives from std::unary_function, which libc++ has removed.
  set_source_files_properties(tessellation/long_determinants.cpp PROPERTIES
    COMPILE_DEFINITIONS BOOST_NO_CXX98_FUNCTION_BASE)
endif()
if(KITH_SANITIZER STREQUAL thread)
  # The one file that holds TBB's templates, whose tasks are ordered unseen in TBB's library. It
  # states that order itself; see core/fork_order.hpp.
  set_source_files_properties(core/workers.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread SKIP_PRECOMPILE_HEADERS ON)
endif()
target_link_libraries(kith_objects
  PUBLIC ${KITH_DEPENDENCIES} Boost::headers kith_exact_arithmetic
  PRIVATE kith_warnings
  INTERFACE kith_platform $<TARGET_OBJECTS:kith_platform>)
