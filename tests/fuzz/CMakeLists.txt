# Every build declares the target, so that the linters see it; only scripts/fuzz builds it.
add_executable(lvdsim_fuzz fuzz.cpp)
lvdsim_own_code(lvdsim_fuzz)
target_link_libraries(lvdsim_fuzz PRIVATE lvdsim_sim)
target_link_options(lvdsim_fuzz PRIVATE -fsanitize=fuzzer)
