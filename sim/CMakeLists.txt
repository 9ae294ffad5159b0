lvdsim_library(lvdsim_cli COLD
  FOLDERS . options commands html io sweep
  PUBLIC lvdsim_testbench
  PRIVATE Boost::program_options nlohmann_json::nlohmann_json pugixml::pugixml)
lvdsim_embed(lvdsim_cli plan_files ${PROJECT_SOURCE_DIR}/vectors plans/*.toml)
target_compile_definitions(lvdsim_cli PRIVATE LVDSIM_VERSION="${PROJECT_VERSION}")

add_executable(lvdsim main.cpp)
add_executable(lvdsim::program ALIAS lvdsim)
lvdsim_own_code(lvdsim)
target_link_libraries(lvdsim PRIVATE lvdsim_cli)
set_target_properties(lvdsim PROPERTIES EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
