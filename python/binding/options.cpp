// The catalogue of options, from which lexcore/_options.py checks and converts keywords.
#include "binding/bindings.hpp"

namespace lexcore::python {
namespace {

using catalogue::Option;
using catalogue::Type;

void bind_enumerations(py::module_& module) {
  py::enum_<Type>(module, "Type")
      .value("flag", Type::flag)
      .value("count", Type::count)
      .value("real", Type::real)
      .value("size", Type::size)
      .value("choice", Type::choice)
      .value("character", Type::character)
      .value("text", Type::text)
      .value("path", Type::path);
  py::enum_<Purpose>(module, "Purpose")
      .value("convert", Purpose::convert)
      .value("cluster", Purpose::cluster)
      .value("eval", Purpose::eval)
      .value("describe", Purpose::describe)
      .value("profile", Purpose::profile)
      .value("communities", Purpose::communities)
      .value("refine", Purpose::refine)
      .value("report", Purpose::report)
      .value("detect", Purpose::detect)
      .value("average_linkage", Purpose::average_linkage)
      .value("levels", Purpose::levels);
}

std::vector<Option> keywords_of(std::string_view group) {
  std::vector<Option> options = catalogue::options_of(group);
  std::erase_if(options, [](const Option& option) { return !option.is_keyword; });
  return options;
}

}  // namespace

void bind_options(py::module_& module) {
  bind_enumerations(module);
  py::class_<Settings>(module, "Settings")
      .def(py::init<>())
      .def_readonly("min_size", &Settings::min_size)
      .def("check_detect",
           [](const Settings& settings) { check_options(detect_options(settings)); })
      .def("check_describe", [](const Settings& settings) { check_options(settings.describe); })
      .def("check_communities",
           [](const Settings& settings) { check_options(settings.community); });
  py::class_<Option>(module, "Option")
      .def_readonly("type", &Option::type)
      .def_readonly("least", &Option::least)
      .def_readonly("most", &Option::most)
      .def_readonly("choices", &Option::choices)
      .def("keyword", [](const Option& option) { return keyword_of(option.name); })
      .def("takes_several",
           [](const Option& option) { return option.arity != catalogue::Arity::one; })
      .def("is_input", [](const Option& option) { return option.role == FileUse::Role::input; })
      .def("default_words", &Option::default_words)
      .def("set", &Option::set);
  module.def("options_of", &keywords_of);
}

}  // namespace lexcore::python
