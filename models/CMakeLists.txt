# Plain C++: no SystemC and no Verilator.
lvdsim_library(lvdsim_models
  FOLDERS base video picture link receiver panel panel/formats checks connector
  PUBLIC fmt::fmt tomlplusplus::tomlplusplus
  PRIVATE PNG::PNG JPEG::JPEG PkgConfig::Stb ${FDT_LIBRARY})
lvdsim_embed(lvdsim_models catalogue_files ${PROJECT_SOURCE_DIR}/vectors panels/*.toml edid/*.bin)

lvdsim_library(lvdsim_tlm FOLDERS tlm PUBLIC lvdsim_models PkgConfig::SystemC)
