// A transmitter core that passes with four warnings, for the examples in docs/rules.md.
module core (
    input  wire        clk_pix, clk_bit,
    input  wire        de, hs, vs,
    input  wire  [5:0] r, g, b,
    output logic       lvds_clk,
    output logic [2:0] lvds_d
);

  logic [27:0] held = 0, shift = 0;
  logic [2:0] seen = 0;
  logic turn = 0, load;

  // sync.mismatch: HS and VS are left out.
  always @(posedge clk_pix) held <= {7'b1100011, de, 2'b00, b, g, r};
  // rtl.race: the bit clock's block reads this.
  always @(posedge clk_pix) turn = !turn;
  // rtl.sensitivity: the list lacks hs.
  always @(seen) load = seen[2] != seen[1] || (hs && seen == 3'b010);
  // rtl.assertion
  always @(posedge clk_pix) assert (!de || r != 0) else $error("no red");

  always @(posedge clk_bit) begin
    seen  <= {seen[1:0], turn};
    shift <= load ? held : shift << 1;
  end

  assign {lvds_clk, lvds_d} = {shift[27], shift[20], shift[13], shift[6]};

endmodule
