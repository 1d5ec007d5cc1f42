#include "report.hpp"

#include <utility>

namespace boxwood::command {

void Report::start(const Result<double>& overview) {
  has_started_ = true;
  if (json_ != nullptr) json_writer_.emplace(*json_, overview);
  if (csv_ != nullptr) csv_writer_.emplace(*csv_, overview);
}

void Report::add(Region<double>&& region) {
  if (json_writer_) json_writer_->write(region);
  if (csv_writer_) csv_writer_->write(region);
  if (summary_ != nullptr) summary_->add(std::move(region));
}

void Report::finish(Result<double>& result) {
  if (!has_started_) start(result);
  const detail::UpwardRounding<double> mode;  // once, rather than for each region
  for (Region<double>& region : std::exchange(result.regions, {})) add(std::move(region));
  if (json_writer_) json_writer_->finish(result);
}

}  // namespace boxwood::command
