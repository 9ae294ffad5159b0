// Reads a panel's EDID over DDC when reset ends, which takes 12 ms, and gives its first mode in the
// terms of lvds_timing_gen. valid_o stays low if the panel does not answer, or if the header, the
// checksum or the mode is wrong; reset it to try again.

`default_nettype none

module lvds_edid_reader #(
    parameter int ClockHz = 50_000_000
) (
    input  wire         clk_i,
    input  wire         rst_ni,               // synchronous
    // DDC: see lvds_i2c_master.
    input  wire         scl_i,
    output logic        scl_oe_o,
    input  wire         sda_i,
    output logic        sda_oe_o,
    // The mode holds still while valid_o is high.
    output logic        valid_o,
    output logic [15:0] pixel_clock_10khz_o,
    output logic [12:0] h_active_o,           // pixels
    output logic [12:0] h_sync_start_o,
    output logic [12:0] h_sync_end_o,
    output logic [12:0] h_total_o,
    output logic [12:0] v_active_o,           // lines
    output logic [12:0] v_sync_start_o,
    output logic [12:0] v_sync_end_o,
    output logic [12:0] v_total_o,
    output logic        hs_positive_o,
    output logic        vs_positive_o
);

  localparam logic [6:0] Address = 7'h50;
  localparam logic [6:0] FirstTiming = 7'h36;

  typedef enum logic [2:0] {
    Start,
    AddressToWrite,
    Offset,
    Restart,
    AddressToRead,
    Read,
    Stop,
    Done
  } step_e;

  step_e step_q;
  logic step_done, failed_q;
  logic [8:0] sent, seen;
  logic [6:0] offset_q;
  logic [7:0] sum_q, data;
  logic [95:0] timing_q;  // the first twelve bytes of the detailed timing, the first lowest

  always_comb begin
    case (step_q)
      AddressToWrite: sent = {Address, 2'b01};
      Offset:         sent = {8'h00, 1'b1};
      AddressToRead:  sent = {Address, 2'b11};
      default:        sent = {8'hFF, &offset_q};  // the last byte is not acknowledged
    endcase
  end

  lvds_i2c_master #(
      .ClockHz(ClockHz)
  ) u_master (
      .clk_i,
      .rst_ni (rst_ni && step_q != Done),
      .start_i(step_q == Start || step_q == Restart),
      .stop_i (step_q == Stop),
      .bits_i (sent),
      .done_o (step_done),
      .bits_o (seen),
      .scl_i,
      .scl_oe_o,
      .sda_i,
      .sda_oe_o
  );

  assign data = seen[8:1];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      step_q   <= Start;
      failed_q <= 1'b0;
      offset_q <= '0;
      sum_q    <= '0;
    end else if (step_done) begin
      case (step_q)
        Start:          step_q <= AddressToWrite;
        AddressToWrite: step_q <= seen[0] ? Stop : Offset;
        Offset:         step_q <= seen[0] ? Stop : Restart;
        Restart:        step_q <= AddressToRead;
        AddressToRead:  step_q <= seen[0] ? Stop : Read;
        Read:           step_q <= &offset_q ? Stop : Read;
        default:        step_q <= Done;
      endcase
      if (step_q == Read) begin
        offset_q <= offset_q + 1'b1;
        sum_q    <= sum_q + data;
        if (offset_q < 7'd8 && data != (offset_q == 7'd0 || offset_q == 7'd7 ? 8'h00 : 8'hFF)) failed_q <= 1'b1;
        if (offset_q < FirstTiming + 7'd12) timing_q <= {data, timing_q[95:8]};
        if (offset_q == FirstTiming + 7'd17) {vs_positive_o, hs_positive_o} <= data[2:1];
      end else if (step_q != Start && step_q != Restart && step_q != Stop && seen[0]) begin
        failed_q <= 1'b1;
      end
    end
    valid_o <= rst_ni && step_q == Done && !failed_q && sum_q == '0 && pixel_clock_10khz_o != '0;
  end

  assign pixel_clock_10khz_o = timing_q[15:0];
  assign h_active_o          = {1'b0, timing_q[39:36], timing_q[23:16]};
  assign h_total_o           = h_active_o + {1'b0, timing_q[35:32], timing_q[31:24]};
  assign v_active_o          = {1'b0, timing_q[63:60], timing_q[47:40]};
  assign v_total_o           = v_active_o + {1'b0, timing_q[59:56], timing_q[55:48]};
  assign h_sync_start_o      = h_active_o + {3'b0, timing_q[95:94], timing_q[71:64]};
  assign h_sync_end_o        = h_sync_start_o + {3'b0, timing_q[93:92], timing_q[79:72]};
  assign v_sync_start_o      = v_active_o + {7'b0, timing_q[91:90], timing_q[87:84]};
  assign v_sync_end_o        = v_sync_start_o + {7'b0, timing_q[89:88], timing_q[83:80]};

endmodule

`default_nettype wire
