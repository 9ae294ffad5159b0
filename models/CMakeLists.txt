# Plain C++: no SystemC and no Verilator.
lvdsim_library(lvdsim_models
  FOLDERS base video picture link receiver panel panel/files report checks connector diagnosis display
          trace api/writers api/page
  PUBLIC fmt::fmt tomlplusplus::tomlplusplus
  PRIVATE PNG::PNG JPEG::JPEG PkgConfig::Stb PkgConfig::Xxhash ${FDT_LIBRARY} lvdsim_fst
          nlohmann_json::nlohmann_json pugixml::pugixml)
lvdsim_embed(lvdsim_models catalogue_files ${PROJECT_SOURCE_DIR}/vectors panels/*.toml edid/*.bin)
lvdsim_embed(lvdsim_models page_files ${CMAKE_CURRENT_SOURCE_DIR} api/page/page.*)

lvdsim_library(lvdsim_tlm FOLDERS tlm PUBLIC lvdsim_models PkgConfig::SystemC)

# What users link. It needs neither SystemC nor Verilator.
file(GLOB sources CONFIGURE_DEPENDS api/*.cpp)
add_library(lvdsim_shared SHARED ${sources})
add_library(lvdsim::library ALIAS lvdsim_shared)
lvdsim_own_code(lvdsim_shared)
lvdsim_unite_folders(lvdsim_shared)
target_link_libraries(lvdsim_shared PRIVATE lvdsim_models)
target_link_options(lvdsim_shared PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(lvdsim_shared INTERFACE cxx_std_17)
target_include_directories(lvdsim_shared PRIVATE api/include)
set_target_properties(lvdsim_shared PROPERTIES
  OUTPUT_NAME lvdsim EXPORT_NAME library VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  INTERFACE_INCLUDE_DIRECTORIES
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include>;$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
