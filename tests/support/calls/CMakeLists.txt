# The list of every entry point, which the tests and the benchmark share.
add_library(kith_calls STATIC EXCLUDE_FROM_ALL digest.cpp entries.cpp scene.cpp ../clouds.cpp)
target_include_directories(kith_calls PUBLIC ../..)
target_include_directories(kith_calls SYSTEM PRIVATE "${XXHASH_INCLUDE_DIR}")
target_link_libraries(kith_calls PUBLIC kith kith_warnings kith_exact_arithmetic)
# It is only templates that forward arguments, which take a minute to optimise.
set_source_files_properties(entries.cpp PROPERTIES COMPILE_OPTIONS -O0)
