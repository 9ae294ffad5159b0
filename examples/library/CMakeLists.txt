# Four ways to use lvdsim as a library. See docs/library.md.
cmake_minimum_required(VERSION 3.22)
project(lvdsim_examples CXX)
enable_testing()
find_package(lvdsim 0.1 REQUIRED)
find_package(verilator REQUIRED)
find_package(GTest REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

add_library(controller STATIC)
verilate(controller SOURCES controller.sv INCLUDE_DIRS ${lvdsim_RTL_DIR})

add_executable(harness harness.cpp)
target_link_libraries(harness PRIVATE controller lvdsim::library)

add_executable(link_test link_test.cpp)
target_link_libraries(link_test PRIVATE controller lvdsim::library GTest::gmock_main)

# Debian's SystemC is built as C++17.
add_executable(platform platform.cpp)
target_link_libraries(platform PRIVATE lvdsim::library PkgConfig::SystemC)
set_target_properties(platform PROPERTIES CXX_STANDARD 17)

add_executable(bench)
verilate(bench SOURCES bench.sv controller.sv ${lvdsim_RTL_DIR}/monitor/lvdsim_monitor.sv
         INCLUDE_DIRS ${lvdsim_RTL_DIR} VERILATOR_ARGS --timing --main --timescale 1ps/1ps)
target_link_libraries(bench PRIVATE lvdsim::library)

foreach(example harness link_test platform bench)
  add_test(NAME ${example} COMMAND ${example} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
add_test(NAME bench_with_a_fault COMMAND sh -c "! \"$0\" +invert" $<TARGET_FILE:bench>
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
