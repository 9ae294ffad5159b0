# Builds lvdsim as part of your own project: cmake -S . -B build -DLVDSIM_GIT=URL -DLVDSIM_TAG=COMMIT
cmake_minimum_required(VERSION 3.22)
project(my_board CXX)
enable_testing()

include(FetchContent)
FetchContent_Declare(lvdsim GIT_REPOSITORY ${LVDSIM_GIT} GIT_TAG ${LVDSIM_TAG})
FetchContent_MakeAvailable(lvdsim)

add_test(NAME link COMMAND lvdsim::program run --panel BT156GW01-V1 --frames 1)

add_executable(no_clock no_clock.cpp)
target_link_libraries(no_clock PRIVATE lvdsim::library)
add_test(NAME no_clock COMMAND no_clock)
