#include "python/bindings.h"
#include "python/unlocked.h"

namespace cswp::python
{
py::str to_text(const std::string &text)
{
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::list to_texts(const std::vector<std::string> &texts)
{
  py::list list;
  for (const std::string &text : texts)
    list.append(to_text(text));
  return list;
}

namespace
{
// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature.
void translate(const std::exception_ptr thrown)
{
  const auto raise = [](const char *const name, const std::exception &error) {
    PyErr_SetObject(py::module_::import("cswp._errors").attr(name).ptr(),
                    to_text(error.what()).ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError &error) {
    raise("InputError", error);
  } catch (const NotConverged &error) {
    raise("NotConverged", error);
  }
}
} // namespace
} // namespace cswp::python

PYBIND11_MODULE(_core, module)
{
  using namespace cswp::python;
  module.attr("version") = CSWP_VERSION;
  py::register_local_exception_translator(translate);
  py::module_::import("atexit").attr("register")(py::cpp_function(Unlocked::end_other_threads));
  bind_section(module);
  bind_solutions(module);
  bind_fields(module);
}
