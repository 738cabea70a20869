add_executable(print_digests print_digests.cpp)
target_link_libraries(print_digests PRIVATE kith_calls)
add_test(NAME digests COMMAND print_digests)
