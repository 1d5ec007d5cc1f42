// Tables I to III of Vu, Silaghi, Sam-Haroud and Faltings (2006), beside their figures: time, boxes
// and the ratio of inner to outer volume, for their six configurations and Boxwood's default.
//
// Usage: benchmark_pavings [SECONDS], the limit for one run.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <string>

#include "boxwood/boxwood.hpp"

namespace {

using namespace boxwood;
using Row = std::array<const char*, 6>;

struct Published {
  const char* name;
  double precision;
  Row seconds;
  Row boxes;  // inner + boundary
  Row ratios;
};

constexpr Row configurations{"DMBC+",      "UCA6 DS",    "UCA6+ DS",
                             "UCA5 BS+DS", "UCA6 BS+DS", "UCA6+ BS+DS"};

constexpr std::array<Published, 14> published{{
    {"P1",
     0.1,
     {">24h", "24.94", "19.34", "172.74", "3.76", "1.03"},
     {">210000+810000", "10402+30601", "10219+15716", "63124+67824", "4065+10854", "785+1253"},
     {"n/a", "0.980", "0.979", "0.997", "0.997", "0.990"}},
    {"P2",
     0.1,
     {">24h", "187.48", "95.70", "6.47", "7.80", "0.79"},
     {">280000+730000", "21833+66223", "15563+40027", "8750+23920", "8347+26643", "523+1091"},
     {"n/a", "0.972", "0.967", "0.996", "0.996", "0.985"}},
    {"P3",
     0.1,
     {"37724.72", "61.82", "25.40", "8.86", "14.23", "0.63"},
     {"106784+528757", "8398+48080", "5147+28038", "10744+29812", "11942+38502", "369+932"},
     {"0.710", "0.710", "0.640", "0.956", "0.956", "0.836"}},
    {"P4",
     0.1,
     {">24h", "140.25", "92.89", "4.96", "4.51", "0.96"},
     {">150000+860000", "24230+62405", "23901+31972", "6643+13988", "4979+13423", "562+866"},
     {"n/a", "0.949", "0.948", "0.997", "0.997", "0.974"}},
    {"FD",
     0.1,
     {"505.77", "183.62", "101.29", "48.10", "59.13", "31.91"},
     {"16437+92681", "16437+92681", "15585+47990", "51878+65536", "26331+70218", "10321+35134"},
     {"0.984", "0.984", "0.983", "0.992", "0.992", "0.986"}},
    {"G12",
     0.1,
     {"429.82", "172.52", "96.40", "32.72", "33.59", "22.23"},
     {"17440+85062", "17440+85062", "12426+50878", "34470+59440", "24524+60526", "13404+34590"},
     {"0.874", "0.874", "0.856", "0.924", "0.922", "0.900"}},
    {"H12",
     0.1,
     {"2161.17", "889.45", "267.36", "280.81", "273.64", "99.81"},
     {"27280+144296", "27280+144296", "18417+88212", "75999+127436", "55080+127124", "29032+74656"},
     {"0.885", "0.885", "0.868", "0.938", "0.937", "0.918"}},
    {"F22",
     0.01,
     {"5.14", "3.81", "3.98", "3.25", "3.50", "2.70"},
     {"1398+3458", "1398+3458", "1058+2260", "1672+2584", "1450+2664", "906+1600"},
     {"0.968", "0.968", "0.960", "0.977", "0.978", "0.970"}},
    {"L01",
     0.01,
     {"2073.86", "1082.33", "660.74", "49.30", "51.08", "7.03"},
     {"65705+106348", "65705+106348", "51838+67510", "50031+67619", "34296+67659", "1857+2073"},
     {"0.999", "0.999", "0.999", "~1", "~1", "0.999"}},
    {"LE1",
     0.01,
     {"94.04", "39.79", "40.89", "34.35", "22.05", "7.32"},
     {"14298+19688", "14298+19688", "9202+15331", "13387+13795", "8154+21918", "1572+1496"},
     {"0.997", "0.997", "0.995", "0.999", "0.999", "0.997"}},
    {"S06",
     0.01,
     {"58.58", "44.29", "44.84", "29.78", "29.10", "24.34"},
     {"12345+27756", "12345+27756", "8827+20154", "23692+30439", "11692+26008", "9546+17486"},
     {"~1", "~1", "~1", "~1", "~1", "~1"}},
    {"S08",
     0.01,
     {"175.36", "89.25", "41.62", "10.05", "9.90", "5.72"},
     {"26722+41208", "26722+41208", "16836+32478", "15852+27384", "15717+26624", "9287+11716"},
     {"0.999", "0.999", "0.999", "~1", "~1", "~1"}},
    {"TD",
     0.01,
     {"9.82", "5.43", "6.64", "3.46", "3.82", "1.43"},
     {"2881+3936", "2881+3936", "1936+2915", "2685+4844", "3160+4403", "565+1091"},
     {"0.996", "0.996", "0.995", "0.998", "0.999", "0.995"}},
    {"WP",
     0.01,
     {"296.29", "85.82", "47.50", "26.20", "24.60", "17.21"},
     {"22212+38956", "22212+38956", "14341+29924", "24465+36433", "17264+33622", "11273+18041"},
     {"0.999", "0.999", "0.998", "0.999", "0.999", "0.999"}},
}};

/// Prints a line, and returns the seconds.
template <Strategy S>
double measure(const Problem& problem, const S& strategy, const Settings& settings) {
  BranchAndPrune search{problem, strategy, Dfs{}, settings};
  std::array<std::size_t, 2> counts{};
  VolumeBounds volume;
  const Status status = search.run([&](const Region<double>& region) {
    ++counts[region.kind == Kind::inner ? 0 : 1];
    volume.add(region);
  });
  if (status == Status::complete) {
    const std::string boxes = std::to_string(counts[0]) + "+" + std::to_string(counts[1]);
    std::printf("%9.4f %16s %7.4f", search.stats().seconds, boxes.c_str(),
                volume.bounds().lower() / volume.bounds().upper());
  } else {
    std::printf("%34s", "timed out");
  }
  return search.stats().seconds;
}

/// Returns the default's seconds.
double compare(const Published& paper, double time_limit) {
  const Problem problem = read_model(std::string(BOXWOOD_MODELS "/") + paper.name + ".bch");
  const Settings settings{.precision = paper.precision, .time_limit = time_limit};
  const Bc4 boxes;
  const LargestFirst halves;
  // As their common base, so that they share one instance of the search.
  const std::array<detail::UcaPolicy<Bc4, LargestFirst>, 5> unions{
      Uca6{boxes, halves, {.box_splitting = false}},
      Uca6Plus{boxes, halves, {.box_splitting = false, .restricted = true, .economise = false}},
      Uca5{boxes, halves}, Uca6{boxes, halves},
      Uca6Plus{boxes, halves, {.restricted = true, .economise = false}}};

  std::printf("\n%s at precision %g\n", paper.name, paper.precision);
  for (std::size_t k = 0; k < configurations.size(); ++k) {
    std::printf("  %-12s", configurations[k]);
    if (k == 0) {
      measure(problem, DmbcPlus{boxes}, settings);
    } else {
      measure(problem, unions[k - 1], settings);
    }
    std::printf("   | %9s %16s %6s\n", paper.seconds[k], paper.boxes[k], paper.ratios[k]);
  }
  std::printf("  %-12s", "default");
  const double seconds = measure(problem, Uca6Plus{}, settings);
  std::printf("\n");
  std::fflush(stdout);
  return seconds;
}

}  // namespace

int main(int argc, char** argv) try {
  const double time_limit = argc > 1 ? std::stod(argv[1]) : 10;
  std::printf("                seconds   inner+boundary   ratio   | the paper's\n");
  double logarithms = 0;
  for (const Published& paper : published) logarithms += std::log(compare(paper, time_limit));
  std::printf("\nThe default takes %.4f s in geometric mean.\n",
              std::exp(logarithms / published.size()));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
