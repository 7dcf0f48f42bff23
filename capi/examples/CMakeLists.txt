# The tour, built against an installed itlkit:
#   cmake -S capi/examples -B build -DCMAKE_PREFIX_PATH="$HOME/.local" && cmake --build build

cmake_minimum_required(VERSION 3.13)
project(tour C)
find_package(itlkit 0.1 REQUIRED)

add_executable(tour tour.c)
target_link_libraries(tour itlkit::itlkit)

add_executable(tour-static tour.c)
target_link_libraries(tour-static itlkit::static)
