#include "report.hpp"

#include <utility>

namespace boxwood::command {

void Report::start(const Result<double>& overview) {
  if (out_ != nullptr) writer_.emplace(*out_, overview);
}

void Report::add(Region<double>&& region) {
  if (writer_) writer_->write(region);
  if (summary_ != nullptr) summary_->add(std::move(region));
}

void Report::finish(const Result<double>& overview) {
  if (writer_) writer_->finish(overview);
}

}  // namespace boxwood::command
