// lvds_mapper against the slot tables of the five mappings. The inputs are free.

`default_nettype none

module mapper_proof #(
    parameter int ColourBits = 8
) (
    input  wire                  clk_i,
    input  wire                  enable_i,
    input  wire                  vesa_i,
    input  wire                  mirror_i,
    input  wire                  DE,
    input  wire                  HS,
    input  wire                  VS,
    input  wire [ColourBits-1:0] r_i,
    input  wire [ColourBits-1:0] g_i,
    input  wire [ColourBits-1:0] b_i,
    output logic                 compared_o,
    output logic                 claim_o
);

  localparam int Lanes = ColourBits / 2;

  logic [9:0] R, G, B;
  logic [6:0] lane0, lane1, lane2, lane3, lane4;  // slots 0 to 6, from the left

  assign R = r_i;
  assign G = g_i;
  assign B = b_i;

  always_comb begin
    {lane3, lane4} = '0;
    if (ColourBits == 6 || vesa_i) begin  // jeida-18, vesa-24, vesa-30
      lane0 = {G[0], R[5], R[4], R[3], R[2], R[1], R[0]};
      lane1 = {B[1], B[0], G[5], G[4], G[3], G[2], G[1]};
      lane2 = {DE, VS, HS, B[5], B[4], B[3], B[2]};
      lane3 = {1'b0, B[7], B[6], G[7], G[6], R[7], R[6]};
      lane4 = {1'b0, B[9], B[8], G[9], G[8], R[9], R[8]};
    end else if (ColourBits == 8) begin  // jeida-24
      lane0 = {G[2], R[7], R[6], R[5], R[4], R[3], R[2]};
      lane1 = {B[3], B[2], G[7], G[6], G[5], G[4], G[3]};
      lane2 = {DE, VS, HS, B[7], B[6], B[5], B[4]};
      lane3 = {1'b0, B[1], B[0], G[1], G[0], R[1], R[0]};
    end else begin  // jeida-30
      lane0 = {G[4], R[9], R[8], R[7], R[6], R[5], R[4]};
      lane1 = {B[5], B[4], G[9], G[8], G[7], G[6], G[5]};
      lane2 = {DE, VS, HS, B[9], B[8], B[7], B[6]};
      lane3 = {1'b0, B[3], B[2], G[3], G[2], R[3], R[2]};
      lane4 = {1'b0, B[1], B[0], G[1], G[0], R[1], R[0]};
    end
  end

  logic [34:0] slots;
  logic [7*Lanes-1:0] words, expected_q;
  logic enabled_q = 1'b0;

  assign slots = {lane4, lane3, lane2, lane1, lane0};

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      enabled_q <= 1'b1;
      for (int lane = 0; lane < Lanes; lane++) begin
        for (int i = 0; i < 7; i++) expected_q[7*lane+i] <= mirror_i ? slots[7*lane+6-i] : slots[7*lane+i];
      end
    end
  end

  lvds_mapper #(
      .ColourBits(ColourBits)
  ) u_mapper (
      .de_i   (DE),
      .hs_i   (HS),
      .vs_i   (VS),
      .words_o(words),
      .*
  );

  assign compared_o = enabled_q;
  assign claim_o    = !enabled_q || words == expected_q;

endmodule

`default_nettype wire
