find_library(PAGMO_LIBRARY pagmo)
target_link_libraries(bench_dominance PRIVATE ${PAGMO_LIBRARY})
