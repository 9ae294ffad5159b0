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

# Each folder builds on those above it.
lvdsim_folder(system COLD)
lvdsim_folder(hdl/projects COLD)
lvdsim_folder(hdl/verilog COLD)
lvdsim_folder(hdl/netlist COLD)
set_property(GLOBAL APPEND PROPERTY LVDSIM_FOLDERS testbench/hdl/verilator/harness)
lvdsim_folder(hdl/verilator COLD)
lvdsim_folder(hdl/build COLD PRIVATE ${CMAKE_DL_LIBS})
lvdsim_folder(hdl/vhdl COLD)
lvdsim_folder(hdl/vhdl/check COLD)
lvdsim_folder(hdl COLD)
lvdsim_folder(binding COLD)
lvdsim_folder(sources PUBLIC lvdsim_models_tlm)
lvdsim_folder(sources/user_rtl)
lvdsim_folder(sources/built_in PRIVATE lvdsim_verilated)
lvdsim_folder(sources/waveform)
lvdsim_folder(. COLD)
lvdsim_embed(lvdsim_testbench_hdl_verilog vendor_files ${PROJECT_SOURCE_DIR} rtl/vendor/*/*.sv rtl/vendor/*/*.vhd)
lvdsim_embed(lvdsim_testbench_hdl_build harness_files ${PROJECT_SOURCE_DIR} testbench/hdl/verilator/harness/*)
lvdsim_checksum(lvdsim_testbench_hdl_build front_end_checksum ${CMAKE_CURRENT_SOURCE_DIR}/hdl
                *.cpp */*.cpp */*.h vhdl/check/* ../binding/*)

# The harness is compiled at run time. Here it only meets the warnings and the linters.
add_library(lvdsim_harness_check OBJECT hdl/verilator/harness/runtime.cpp)
lvdsim_own_code(lvdsim_harness_check)
target_include_directories(lvdsim_harness_check SYSTEM PRIVATE ${runtime} ${runtime}/vltstd)
target_compile_definitions(lvdsim_harness_check PRIVATE VL_TIME_STAMP64)
