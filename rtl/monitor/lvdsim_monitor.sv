// A panel for your own test bench. Link the simulation with liblvdsim. When the simulation ends, this
// prints the report, and ends it with $fatal unless the frames came and no error was found.

`default_nettype none

module lvdsim_monitor #(
    parameter string Panel        = "",   // a catalogue name or a file
    parameter string Expect       = "",   // a picture that every frame must show
    parameter int    Frames       = 1,    // the least that must come
    parameter int    DataLanes    = 3,
    parameter string Signals      = "",   // those of "vdd bl.enable bl.pwm bl.supply" that are connected
    parameter real   ResolutionPs = 1.0,  // the test bench's time precision
    parameter string Json         = "",   // files to write
    parameter string Png          = ""
) (
    input  wire                  odd_clk_i,
    input  wire  [DataLanes-1:0] odd_data_i,   // bit 0 is lane 0
    input  wire                  even_clk_i,   // tie both low on a single link
    input  wire  [DataLanes-1:0] even_data_i,
    input  wire                  vdd_i,
    input  wire                  bl_enable_i,
    input  wire                  bl_pwm_i,
    input  wire                  bl_supply_i,
    output logic                 done_o        // the test bench may call $finish
);
  timeunit 1ps; timeprecision 1ps;

  import "DPI-C" function chandle lvdsim_dpi_open(
      string panel, string expect_file, string signals, int frames, int data_lanes, real resolution_ps);
  import "DPI-C" function int lvdsim_dpi_sample(chandle monitor, real time_ps, int lanes, int unknown, int power);
  import "DPI-C" function int lvdsim_dpi_finish(chandle monitor, string json, string png);
  import "DPI-C" function string lvdsim_dpi_text(chandle monitor);
  import "DPI-C" function void lvdsim_dpi_close(chandle monitor);

  chandle monitor = lvdsim_dpi_open(Panel, Expect, Signals, Frames, DataLanes, ResolutionPs);
  wire [11:0] lanes = {even_clk_i, 5'(even_data_i), odd_clk_i, 5'(odd_data_i)};
  wire [3:0] power = {bl_supply_i, bl_pwm_i, bl_enable_i, vdd_i};

  function automatic bit sample();
    bit [11:0] unknown;
    for (int i = 0; i < 12; i++) unknown[i] = $isunknown(lanes[i]);
    return lvdsim_dpi_sample(monitor, $realtime, int'(lanes), int'(unknown), int'(power)) != 0;
  endfunction

  initial done_o = sample();
  always @(lanes, power) done_o <= sample();

  final begin
    bit passed;
    void'(sample());
    passed = lvdsim_dpi_finish(monitor, Json, Png) != 0;
    $write("%s", lvdsim_dpi_text(monitor));
    lvdsim_dpi_close(monitor);
    if (!passed) $fatal(1, "the link failed its check against %s", Panel);
  end

endmodule

`default_nettype wire
