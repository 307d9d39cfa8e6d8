#include "binding/bindings.hpp"

namespace lexcore::python {
namespace {

template <class... Details>
void raise_as(const char* type, const Error& error, Details... details) {
  const py::object python_type = py::module_::import("lexcore._errors").attr(type);
  const py::object raised = python_type(printable(error.worded(as_keyword), "\n"), details...);
  PyErr_SetObject(python_type.ptr(), raised.ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const BudgetError& error) {
    raise_as("BudgetError", error, error.needed());
  } catch (const UsageError& error) {
    raise_as("UsageError", error);
  } catch (const Error& error) {
    raise_as("DataError", error);
  }
}

NoticeKind notice_kind_named(std::string_view name) {
#define LEXCORE_KIND(kind) NoticeKind::kind,
  for (const NoticeKind kind : {LEXCORE_NOTICE_KINDS(LEXCORE_KIND)}) {
    if (name_of(kind) == name) return kind;
  }
#undef LEXCORE_KIND
  throw py::value_error("no such kind of notice");
}

void bind_notices(py::module_& module) {
  py::class_<Notice>(module, "Notice")
      .def(py::init([](std::string_view kind, bool is_doubt, const std::string& text) {
        return Notice{.kind = notice_kind_named(kind),
                      .weight = is_doubt ? NoticeWeight::doubt : NoticeWeight::information,
                      .text = text};
      }))
      .def_readonly("line", &Notice::line)
      .def("kind", [](const Notice& notice) { return name_of(notice.kind); })
      .def("is_doubt", [](const Notice& notice) { return notice.weight == NoticeWeight::doubt; })
      .def("is_routine", &Notice::is_routine)
      .def("file", [](const Notice& notice) { return py::bytes(notice.file); })
      .def("text", [](const Notice& notice) { return printable(notice.text, "\n"); })
      .def("message", [](const Notice& notice) { return printable(notice.message(), "\n"); });
}

void bind_jobs(py::module_& module) {
  py::class_<Job, JobPointer>(module, "Job")
      .def(
          py::init([](const Settings& settings) { return std::make_shared<Job>(settings.limits); }))
      .def("is_temp_dir_in_memory", [](Job& job) { return job.context.is_temp_dir_in_memory(); })
      .def("position", [](Job& job) { return job.logbook.position(); })
      .def("take_notices", [](Job& job) { return job.logbook.take_notices(); });

  py::class_<Task>(module, "Task")
      .def("start", &Task::start, py::arg("is_brief") = false)
      .def("wait", &Task::wait)
      .def("result", &Task::result)
      .def("close", &Task::close);

  py::class_<Bytes>(module, "Bytes", py::buffer_protocol()).def_buffer([](const Bytes& held) {
    static const std::uint8_t nothing = 0;
    const auto* data = reinterpret_cast<const std::uint8_t*>(held.bytes.data());
    return py::buffer_info(held.bytes.empty() ? &nothing : data,
                           static_cast<py::ssize_t>(held.bytes.size()));
  });

  module.def("parse_size", [](const std::string& text) { return parse_size(text); });
}

}  // namespace
}  // namespace lexcore::python

PYBIND11_MODULE(_core, module) {
  using namespace lexcore::python;
  module.attr("version") = LEXCORE_VERSION;
  py::register_local_exception_translator(translate_error);
  bind_options(module);
  bind_notices(module);
  bind_jobs(module);
  bind_graphs(module);
  bind_tables(module);
  bind_results(module);
  bind_covers(module);
  bind_methods(module);
  bind_questions(module);
}
