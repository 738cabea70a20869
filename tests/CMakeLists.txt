find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)
find_package(Threads REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(kith_test_support STATIC ${support_sources})
target_include_directories(kith_test_support PUBLIC . ../include)
target_compile_definitions(kith_test_support PUBLIC
  BOOST_TEST_DYN_LINK)
target_link_libraries(kith_test_support
  PUBLIC Boost::unit_test_framework Threads::Threads kith_warnings kith_exact_arithmetic)

# kith_add_test(NAME [INTERNAL]): builds the folder's .cpp files into test_NAME. It links libkith
# as a user would, or with INTERNAL the library's objects, whose headers it may then include.
function(kith_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "INTERNAL" "" "")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE kith_test_support)
  if(test_INTERNAL)
    target_link_libraries(test_${name} PRIVATE kith_objects)
  else()
    target_link_libraries(test_${name} PRIVATE kith)
  endif()
  # Test cases are mostly macros, which take long to optimise and gain nothing from it.
  file(GLOB cases CONFIGURE_DEPENDS *_test.cpp)
  set_source_files_properties(${cases} PROPERTIES COMPILE_OPTIONS -Og)
  add_test(NAME ${name} COMMAND test_${name} --report_level=short
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER folders EXCLUDE REGEX "/bench/CMakeLists.txt$")
list(TRANSFORM folders REPLACE "/CMakeLists.txt$" "")
foreach(folder IN LISTS folders)
  add_subdirectory("${folder}")
endforeach()
