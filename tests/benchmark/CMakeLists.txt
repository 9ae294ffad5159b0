add_executable(bare_loop bare_loop.cpp)
lvdsim_own_code(bare_loop)
target_link_libraries(bare_loop PRIVATE lvdsim_testbench lvdsim_verilated)

add_library(display_sc STATIC)
lvdsim_verilate(display_sc Vdisplay_sc lvds_display --sc --pins-bv 65 --timescale 1fs/1fs
                -GColourBits=10 -GCountBits=16)
target_link_libraries(display_sc PUBLIC lvdsim_verilated PkgConfig::SystemC)

add_executable(stock_systemc stock_systemc.cpp)
lvdsim_own_code(stock_systemc)
target_link_libraries(stock_systemc PRIVATE lvdsim_testbench display_sc)
