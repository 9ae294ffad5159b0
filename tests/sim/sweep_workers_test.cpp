#include "tests/support/design_test.h"

namespace lvdsim::test {
namespace {

using ::testing::HasSubstr;

class SweepWorkers : public DesignTest {
 protected:
  static constexpr const char* kSweep =
      "sweep --panel dual.toml --corners all --axis jitter=0ps,150ps ";

  /// Every form of report that a command writes.
  static std::string reports_of(const std::string& command, const std::string& runner = "") {
    const Ran ran = shell(runner + " '" LVDSIM_PROGRAM "' " + command +
                          " --json r.json --junit r.xml --csv r.csv --html r.html");
    EXPECT_THAT(ran, Exits(1));
    return ran.out + read("r.json") + read("r.xml") + read("r.csv") + read("r.html");
  }
};

TEST_F(SweepWorkers, AnyNumberOfJobsOrShardsGivesTheSameReports) {
  const std::string whole = reports_of(std::string(kSweep) + "--jobs 1");
  EXPECT_THAT(shell("xmllint --noout r.xml"), Exits(0));
  EXPECT_TRUE(reports_of(std::string(kSweep) + "--jobs 5") == whole);
  for (const int shard : {1, 2, 3}) {
    program(fmt::format("{0} --shard {1}/3 --json s{1}.json", kSweep, shard));
  }
  EXPECT_TRUE(reports_of("merge s3.json s1.json s2.json") == whole);
}

TEST_F(SweepWorkers, MergeRefusesMissingRepeatedAndForeignShards) {
  const std::string sweep = "sweep --panel small.toml --axis jitter=0ps,5ps,10ps --shard ";
  ASSERT_THAT(program(sweep + "1/2 --json a.json"), Exits(0));
  ASSERT_THAT(program(sweep + "2/2 --json b.json"), Exits(0));
  write("small.toml", read("small.toml") + "frame_rate_hz = { min = 1 }\n");
  ASSERT_THAT(program(sweep + "2/2 --json other.json"), Exits(0));
  nlohmann::json thinned = nlohmann::json::parse(read("a.json"));
  thinned["cases"].erase(0);
  write("thin.json", thinned.dump());
  write("cut.json", read("b.json").substr(0, 300));
  EXPECT_THAT(lvdsim("merge a.json b.json"), Exits(0));
  EXPECT_THAT(lvdsim("merge a.json"), IsRefused("shard 2/2 is missing"));
  EXPECT_THAT(lvdsim("merge a.json b.json a.json"), IsRefused("both shard 1/2"));
  EXPECT_THAT(lvdsim("merge a.json other.json"), IsRefused("different sweeps"));
  EXPECT_THAT(lvdsim("merge thin.json b.json"), IsRefused("2 of the sweep's 3 cases"));
  EXPECT_THAT(lvdsim("merge a.json cut.json"), IsRefused("not the JSON report of a sweep"));
}

class SweepMishaps : public SweepWorkers {
 protected:
  /// With `how` at 1 the design crashes. At 2 and 3 it runs the script `mishap` in its worker.
  void SetUp() override {
    SweepWorkers::SetUp();
    write("top.v", controller(R"x(reg begun = 0;
  always @(posedge clk) begin
    begun <= 1;
    if (how == 1) $c("*(volatile int*)8 = 1;");
    if (how >= 2 && how <= 3 && !begun) $system(". ./mishap");
  end)x",
                              "input [2:0] how, "));
    write("mishap", "");
  }

  static constexpr const char* kCases =
      "sweep --panel small.toml --rtl top.v card.v --clock clk=7x --axis tie:how=0..4 --jobs 1 "
      "--journal j ";

  static Strings field_of_cases(const Ran& ran, const char* key) {
    Strings values;
    const nlohmann::json report = ran.json();
    for (const nlohmann::json& each : report["cases"]) {
      values.push_back(each[key]);
    }
    return values;
  }
};

TEST_F(SweepMishaps, AKilledSweepResumesWithoutRedoingOrLosingACase) {
  const std::string whole = reports_of(kCases);
  write("mishap", "kill -9 $(cat pid)");
  write("sweep", fmt::format("echo $$ >pid; exec '{}' {}", LVDSIM_PROGRAM, kCases));
  ASSERT_THAT(shell("sh sweep; exit $?"), Exits(128 + SIGKILL));
  ASSERT_EQ(shell("grep -c command j").out, "2\n");
  write("j", read("j") + "{\"number\": 3, \"na");
  write("mishap", "");
  EXPECT_TRUE(reports_of(std::string(kCases) + "--resume") == whole);
  // Only the case that crashed has run twice.
  EXPECT_EQ(shell("grep -c command j").out, "6\n");
  EXPECT_THAT(program(std::string(kCases) + "--resume --seed 2"), IsRefused("from another sweep"));
}

TEST_F(SweepMishaps, AWorkerThatCrashesIsKilledOrHangsCostsOneCase) {
  using ::testing::ElementsAre;
  const Strings verdicts{"pass", "error", "error", "error", "pass"};
  write("mishap", "kill -9 $PPID");
  const Ran ran = program(std::string(kCases) + "--json -");
  EXPECT_EQ(ran.code, 1);
  EXPECT_EQ(field_of_cases(ran, "verdict"), verdicts);
  EXPECT_THAT(
      field_of_cases(ran, "message"),
      ElementsAre("", HasSubstr("crashed"), HasSubstr("killed"), HasSubstr("out of memory"), ""));

  // The cases that pass are done by now, so no case has to beat the time limit.
  write("mishap", "sleep infinity");
  const Ran hung = program(std::string(kCases) + "--resume --case-timeout 200ms --json -");
  EXPECT_EQ(field_of_cases(hung, "verdict"), verdicts);
  EXPECT_THAT(field_of_cases(hung, "message"),
              ElementsAre("", ::testing::_, HasSubstr("hung"), HasSubstr("hung"), ""));
}

TEST_F(SweepWorkers, SlurmGivesTheSameReports) {
  const std::string runner = "'" + source_file("tests/slurm/with-slurm") + "'";
  if (const Ran probe = shell(runner + " true"); probe.code == 77) {
    GTEST_SKIP() << probe.out << probe.err;
  }
  const std::string whole = reports_of(kSweep);
  const Names before = files();
  // With these, sbatch prints nothing when it takes a job.
  EXPECT_TRUE(
      reports_of(std::string(kSweep) +
                     "--slurm --slurm-shards 3 --slurm-option parsable --slurm-option quiet",
                 runner) == whole);
  EXPECT_THAT(
      shell(runner + " '" LVDSIM_PROGRAM "' " + kSweep + "--slurm --slurm-option partition=none"),
      IsRefused("did not take the job"));
  EXPECT_EQ(files(), before);
}

}  // namespace
}  // namespace lvdsim::test
