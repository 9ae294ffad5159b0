// Video timing, set at run time. Values count whole pixels and lines, as in an X11 modeline.
// They take effect at once: change them in reset, or accept one irregular frame.
// Reset leads into the vertical blanking, which gives the panel time to lock.

`default_nettype none

module lvds_timing_gen #(
    parameter int CountBits = 12
) (
    input  wire                  clk_i,           // pixel clock
    input  wire                  rst_ni,          // synchronous
    input  wire  [CountBits-1:0] h_active_i,      // pixels
    input  wire  [CountBits-1:0] h_sync_start_i,  // pixels: active + front porch
    input  wire  [CountBits-1:0] h_sync_end_i,    // pixels: active + front porch + sync
    input  wire  [CountBits-1:0] h_total_i,       // pixels
    input  wire  [CountBits-1:0] v_active_i,      // lines
    input  wire  [CountBits-1:0] v_sync_start_i,  // lines: active + front porch
    input  wire  [CountBits-1:0] v_sync_end_i,    // lines: active + front porch + sync
    input  wire  [CountBits-1:0] v_total_i,       // lines
    input  wire                  hs_positive_i,   // 1: HS is high during its pulse
    input  wire                  vs_positive_i,   // 1: VS is high during its pulse
    output logic [CountBits-1:0] x_o,             // pixels; one clock ahead of DE, for a RAM's address
    output logic [CountBits-1:0] y_o,             // lines; likewise
    output logic                 de_o,
    output logic                 hs_o,
    output logic                 vs_o
);

  localparam logic [CountBits-1:0] One = 1;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      x_o  <= '0;
      y_o  <= v_active_i;
      de_o <= 1'b0;
      hs_o <= !hs_positive_i;
      vs_o <= !vs_positive_i;
    end else begin
      // >= rather than ==, so that a total lowered at run time cannot be missed.
      if (x_o >= h_total_i - One) begin
        x_o <= '0;
        y_o <= y_o >= v_total_i - One ? '0 : y_o + One;
      end else begin
        x_o <= x_o + One;
      end
      de_o <= x_o < h_active_i && y_o < v_active_i;
      hs_o <= (x_o >= h_sync_start_i && x_o < h_sync_end_i) == hs_positive_i;
      vs_o <= (y_o >= v_sync_start_i && y_o < v_sync_end_i) == vs_positive_i;
    end
  end

endmodule

`default_nettype wire
