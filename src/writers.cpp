// The writers of results.

#include "boxwood/io/json/writer_definitions.hpp"
#include "boxwood/io/output/checkpoint_definitions.hpp"
#include "boxwood/io/output/csv_definitions.hpp"
#include "boxwood/io/svg/definitions.hpp"

template void boxwood::write_svg(std::ostream&, const Result<double>&, const SvgSettings&);
template void boxwood::write_svg(std::ostream&, const Result<long double>&, const SvgSettings&);
