kith_add_test(search)
target_link_libraries(test_search PRIVATE ${CMAKE_DL_LIBS})
