// The parts of lexcore._core. python/lexcore/_core.pyi gives their signatures.
//
// The Python side checks the arguments, and passes an enumerator as its number.
#pragma once

#include "binding/task.hpp"
#include "lexcore/all.hpp"

namespace lexcore::python {

void bind_graphs(py::module_& module);
void bind_methods(py::module_& module);
void bind_results(py::module_& module);

/// A task that writes a file whole, or not at all.
template <class Write>
Task write_file(const JobPointer& job, const std::string& path, Write write) {
  return {job, [=] {
            OutputFile out(path, job->context);
            write(out);
            out.commit();
          }};
}

}  // namespace lexcore::python
