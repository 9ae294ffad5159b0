lvdsim_library(lvdsim_reports COLD
  FOLDERS reports
  PUBLIC lvdsim_models
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)

lvdsim_library(lvdsim_cli COLD
  FOLDERS . commands html io sweep
  PUBLIC lvdsim_testbench lvdsim_reports
  PRIVATE Boost::program_options nlohmann_json::nlohmann_json pugixml::pugixml)
lvdsim_embed(lvdsim_cli page_files ${CMAKE_CURRENT_SOURCE_DIR} html/page.*)
lvdsim_embed(lvdsim_cli plan_files ${PROJECT_SOURCE_DIR}/vectors plans/*.toml)
target_compile_definitions(lvdsim_cli PRIVATE LVDSIM_VERSION="${PROJECT_VERSION}")

add_executable(lvdsim main.cpp)
add_executable(lvdsim::program ALIAS lvdsim)
lvdsim_own_code(lvdsim)
target_link_libraries(lvdsim PRIVATE lvdsim_cli)
set_target_properties(lvdsim PROPERTIES EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# What users link. It needs neither SystemC nor Verilator.
file(GLOB sources CONFIGURE_DEPENDS library/*.cpp)
add_library(lvdsim_shared SHARED ${sources})
add_library(lvdsim::library ALIAS lvdsim_shared)
lvdsim_own_code(lvdsim_shared)
lvdsim_unite_folders(lvdsim_shared)
target_link_libraries(lvdsim_shared PRIVATE lvdsim_diagnosis lvdsim_reports)
target_link_options(lvdsim_shared PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(lvdsim_shared INTERFACE cxx_std_17)
target_include_directories(lvdsim_shared PRIVATE include)
set_target_properties(lvdsim_shared PROPERTIES
  OUTPUT_NAME lvdsim EXPORT_NAME library VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  INTERFACE_INCLUDE_DIRECTORIES
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>;$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
