// The design under test: lvdsim's reference controller, showing picture.png on panel.toml.
module controller (
    input  wire        clk_bit,
    input  wire        invert,    // a fault to find: lane 1 with P and N exchanged
    output logic       lvds_clk,
    output logic [2:0] lvds_d
);

  logic [6:0] phase = 7'b0000111;
  logic [3:0] reset_n = '0;
  logic [7:0] x, y;
  logic [17:0] rgb;
  logic [2:0] lanes;
  wire clk_pix = phase[6];
  wire [5:0] px = x[5:0], py = y[5:0];

  always_ff @(posedge clk_bit) phase <= {phase[5:0], phase[6]};
  always_ff @(posedge clk_pix) begin
    reset_n <= {reset_n[2:0], 1'b1};
    rgb <= {px * 6'd5 + py * 6'd11, px * px + py * 6'd7, (px + 6'd3) * (py + 6'd9) + (px >> 1)};
  end

  lvds_display #(.ColourBits(6), .CountBits(8)) display (
      .clk_pix_i(clk_pix), .clk_bit_i(clk_bit), .rst_ni(reset_n[3]),
      .dual_link_i(1'b0), .vesa_i(1'b0), .mirror_i(1'b0),
      .h_active_i(64), .h_sync_start_i(68), .h_sync_end_i(72), .h_total_i(80),
      .v_active_i(24), .v_sync_start_i(25), .v_sync_end_i(27), .v_total_i(30),
      .hs_positive_i(1'b0), .vs_positive_i(1'b0),
      .x_o(x), .y_o(y), .rgb_i(rgb),
      .odd_clk_o(lvds_clk), .odd_data_o(lanes), .even_clk_o(), .even_data_o());

  assign lvds_d = lanes ^ {1'b0, invert, 1'b0};

endmodule
