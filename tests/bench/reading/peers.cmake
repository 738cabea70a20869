if(TARGET kith_readers)
  target_link_libraries(bench_reading PRIVATE kith_readers)
endif()
