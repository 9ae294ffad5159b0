// Backlight PWM in 255 steps. Most panels take 0, or 13 (5 %) and more. A new duty starts with the
// next period, so no pulse is cut.

`default_nettype none

module lvds_pwm #(
    parameter int ClockHz = 50_000_000,
    parameter int PwmHz   = 1000         // the rate is this, or as little above it as ClockHz allows
) (
    input  wire        clk_i,
    input  wire        enable_i,  // low: the output is low, and the period starts afresh
    input  wire  [7:0] duty_i,    // 255ths
    output logic       pwm_o
);

  localparam int ClocksPerStep = ClockHz / (255 * PwmHz);

  logic [$clog2(ClocksPerStep+1)-1:0] clocks_q;
  logic [7:0] step_q, duty_q;
  logic step_ends, period_ends;

  assign step_ends   = 32'(clocks_q) + 1 >= ClocksPerStep;
  assign period_ends = step_ends && step_q == 8'd254;

  always_ff @(posedge clk_i) begin
    clocks_q <= !enable_i || step_ends ? '0 : clocks_q + 1'b1;
    if (!enable_i || period_ends) begin
      step_q <= '0;
      duty_q <= duty_i;
    end else if (step_ends) begin
      step_q <= step_q + 1'b1;
    end
    pwm_o <= enable_i && step_q < duty_q;
  end

endmodule

`default_nettype wire
