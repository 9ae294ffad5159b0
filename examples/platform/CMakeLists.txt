# Verilated RTL between a TLM video source and the panel. See docs/library.md.
cmake_minimum_required(VERSION 3.22)
project(lvdsim_platform CXX)
enable_testing()
find_package(lvdsim 0.1 REQUIRED)
find_package(verilator REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

add_executable(platform platform.cpp)
verilate(platform SYSTEMC SOURCES board.sv INCLUDE_DIRS ${lvdsim_RTL_DIR})
target_link_libraries(platform PRIVATE lvdsim::library PkgConfig::SystemC)
# Debian's SystemC is built as C++17.
set_target_properties(platform PROPERTIES CXX_STANDARD 17)

set(panel ${PROJECT_SOURCE_DIR}/../library/panel.toml)
add_test(NAME platform COMMAND platform ${panel})
add_test(NAME platform_with_a_stall COMMAND platform ${panel} stall)
set_tests_properties(platform_with_a_stall PROPERTIES PASS_REGULAR_EXPRESSION "lvdsim/timing.h-total")
