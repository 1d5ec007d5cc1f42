// Resumable and ClusterSettings, under their path in release 0.1.
#pragma once

#include "boxwood/cluster/coordinator.hpp"
#include "boxwood/cluster/worker.hpp"
#include "boxwood/search/strategy.hpp"
