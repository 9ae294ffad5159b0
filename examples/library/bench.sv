// An ordinary SystemVerilog test bench, with a panel on the design's pins.
module bench;

  logic clk_bit = 0, lvds_clk, done;
  logic [2:0] lvds_d;

  always #952ps clk_bit <= !clk_bit;

  controller design_under_test (.invert($test$plusargs("invert") != 0), .*);

  lvdsim_monitor #(.Panel("panel.toml"), .Expect("picture.png"), .Frames(2)) panel (
      .odd_clk_i(lvds_clk), .odd_data_i(lvds_d), .even_clk_i('0), .even_data_i('0),
      .vdd_i('0), .bl_enable_i('0), .bl_pwm_i('0), .bl_supply_i('0), .done_o(done));

  always @(posedge done) $finish;
  initial #1ms $finish;

endmodule
