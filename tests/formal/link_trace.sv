// One run of link_proof from power-up, with random words and late edges. It shows that the claim is
// put to the test, and that a planted fault breaks the claim itself, not just an invariant.

`default_nettype none

module link_trace #(
    parameter bit Ddr           = 1'b0,
    parameter int ClocksPerWord = 1
);

  logic [22:0] random_q = 23'h5A3C1;
  logic [3:0] compared_q = '0;
  logic compared, claim;

  link_proof #(
      .Ddr          (Ddr),
      .ClocksPerWord(ClocksPerWord)
  ) u_proof (
      .words_i     (random_q[13:0]),
      .late_i      (random_q[22]),
      .end_reset_i (1'b1),
      .compared_o  (compared),
      .claim_o     (claim),
      .invariants_o()
  );

  always_ff @($global_clock) begin
    random_q   <= {random_q[21:0], random_q[22] ^ random_q[17]};
    compared_q <= compared_q + compared;
  end

  // The script reads which of these fail.
  always_comb begin
    claim_holds : assert (claim);
    few_words_compared : assert (compared_q < 8);
  end

endmodule

`default_nettype wire
