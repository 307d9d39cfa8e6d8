// STXXL's library loads GCC's OpenMP runtime, though neither it nor lexcore makes any OpenMP call.
// As it loads, that runtime obeys the environment: it prints complaints, and with OMP_PROC_BIND it
// ties the whole program to one CPU. So its variables are hidden before any library starts.
#include <string_view>

namespace lexcore::cli {
namespace {

void hide_openmp_variables(int /*count*/, char** /*words*/, char** environment) {
  for (char** entry = environment; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    if (variable.starts_with("OMP_") || variable.starts_with("GOMP_")) **entry = '_';
  }
}

[[gnu::section(".preinit_array"), gnu::used]] const auto kBeforeLibraries = hide_openmp_variables;

}  // namespace
}  // namespace lexcore::cli
