find_package(CLI11 2 REQUIRED)
find_package(FastFloat REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(kith_command ${sources})
set_target_properties(kith_command PROPERTIES OUTPUT_NAME kith)
target_include_directories(kith_command PRIVATE ..)
target_link_libraries(kith_command PRIVATE kith kith_warnings CLI11::CLI11 FastFloat::fast_float)
