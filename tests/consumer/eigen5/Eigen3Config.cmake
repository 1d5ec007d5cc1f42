# Stands in for Eigen 5, as far as find_package can tell.
add_library(Eigen3::Eigen INTERFACE IMPORTED)
