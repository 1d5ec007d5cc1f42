// The writers of intervals and of results.

#include "boxwood/interval/decimal.hpp"
#include "boxwood/io/json/writer_definitions.hpp"
#include "boxwood/io/output/checkpoint_definitions.hpp"
#include "boxwood/io/output/csv_definitions.hpp"
#include "boxwood/io/svg/definitions.hpp"

namespace boxwood {

template std::string to_string(const Interval<double>&, int);
template void write_svg(std::ostream&, const Result<double>&, const SvgSettings&);
template void write_svg(std::ostream&, const Result<long double>&, const SvgSettings&);

}  // namespace boxwood
