set(runtime ${VERILATOR_ROOT}/include)
add_library(lvdsim_verilated STATIC
  ${runtime}/verilated.cpp ${runtime}/verilated_threads.cpp ${runtime}/verilated_dpi.cpp)
target_include_directories(lvdsim_verilated SYSTEM PUBLIC ${runtime} ${runtime}/vltstd)
target_compile_definitions(lvdsim_verilated PUBLIC VL_TIME_CONTEXT)
target_link_libraries(lvdsim_verilated PUBLIC Threads::Threads atomic)

# Each module twice: once for speed, and once with every signal visible for --trace-rtl.
function(add_reference_rtl class top)
  lvdsim_verilate(lvdsim_verilated ${class} ${top} ${ARGN})
  lvdsim_verilate(lvdsim_verilated ${class}_probed ${top} ${ARGN} --public-flat-rw)
endfunction()
add_reference_rtl(Vdisplay_sdr lvds_display -GColourBits=10 -GCountBits=16)
add_reference_rtl(Vdisplay_ddr lvds_display -GColourBits=10 -GCountBits=16 -GDdr=1'b1)
add_reference_rtl(Vdeserializer lvds_deserializer -GLanes=5)

lvdsim_library(lvdsim_design COLD
  FOLDERS binding hdl hdl/projects hdl/verilog hdl/netlist hdl/verilator hdl/build hdl/vhdl hdl/vhdl/check system
  PUBLIC lvdsim_models
  PRIVATE pugixml::pugixml PkgConfig::Xxhash ${CMAKE_DL_LIBS})

lvdsim_library(lvdsim_testbench
  FOLDERS . sources sources/user_rtl sources/built_in sources/waveform
  PUBLIC lvdsim_design
  PRIVATE lvdsim_tlm lvdsim_verilated lvdsim_fst)
lvdsim_embed(lvdsim_design vendor_files ${PROJECT_SOURCE_DIR} rtl/vendor/*/*.sv rtl/vendor/*/*.vhd)
lvdsim_embed(lvdsim_design harness_files ${PROJECT_SOURCE_DIR}
             testbench/hdl/verilator/harness/*)
lvdsim_checksum(lvdsim_design front_end_checksum ${CMAKE_CURRENT_SOURCE_DIR}/hdl *.cpp */*.cpp */*.h vhdl/check/*)

# The harness is compiled at run time. Here it only meets the warnings and the linters.
add_library(lvdsim_harness_check OBJECT hdl/verilator/harness/runtime.cpp)
lvdsim_own_code(lvdsim_harness_check)
target_include_directories(lvdsim_harness_check SYSTEM PRIVATE ${runtime} ${runtime}/vltstd)
target_compile_definitions(lvdsim_harness_check PRIVATE VL_TIME_STAMP64)
