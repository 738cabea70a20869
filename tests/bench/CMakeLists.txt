# Each folder with a main.cpp is a suite, built on request as bench_<folder>. Peers get their best
# case, so everything here is compiled for this processor; libkith is used as shipped.
find_package(TBB 2021 REQUIRED COMPONENTS tbb)
find_package(Boost 1.74 REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(kith_bench_support STATIC EXCLUDE_FROM_ALL ${support_sources} ../support/clouds.cpp)
target_include_directories(kith_bench_support PUBLIC ..)
target_compile_options(kith_bench_support PUBLIC -O3 -march=native)
# Peers may fuse multiplies; the generated sets must be the same on every machine.
set_source_files_properties(../support/clouds.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
target_link_libraries(kith_bench_support PUBLIC kith kith_warnings TBB::tbb Boost::headers)

file(GLOB mains CONFIGURE_DEPENDS */main.cpp)
foreach(main IN LISTS mains)
  cmake_path(GET main PARENT_PATH folder)
  cmake_path(GET folder FILENAME suite)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  add_executable(bench_${suite} EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(bench_${suite} PRIVATE kith_bench_support)
  include("${folder}/peers.cmake" OPTIONAL)
endforeach()
