add_executable(example_c c/nearest.c)
target_link_libraries(example_c PRIVATE kith kith_warnings)
add_test(NAME example_c COMMAND example_c)
set_tests_properties(example_c PROPERTIES
  PASS_REGULAR_EXPRESSION "Lisbon: Madrid, 503 km\nMadrid: Lisbon, 503 km\nParis: London, 343 km")

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt$" "")
foreach(folder IN LISTS folders)
  add_subdirectory("${folder}")
endforeach()
