cmake_minimum_required(VERSION 3.22)
project(lvdsim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Simulator of the 7:1 LVDS link between an FPGA and an LCD panel")

option(BUILD_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LVDSIM_BENCHMARKS "Build what tests/benchmark/run.py compares lvdsim with" OFF)
option(LVDSIM_SANITIZE "Build with ASan and UBSan; under Clang, also build the fuzzer" OFF)
option(LVDSIM_WERROR "Treat warnings in lvdsim's own source as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(LVDSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(models)
add_subdirectory(testbench)
add_subdirectory(sim)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
add_subdirectory(tests/fuzz EXCLUDE_FROM_ALL)
if(LVDSIM_BENCHMARKS)
  add_subdirectory(tests/benchmark)
endif()

install(TARGETS lvdsim)
install(DIRECTORY rtl vectors/panels vectors/edid vectors/plans
        DESTINATION ${CMAKE_INSTALL_DATADIR}/lvdsim)
