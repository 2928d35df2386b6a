#include "base/strings.h"
#include "geometry/shapes/given_mesh.h"
#include "parameters/handler_bridge.h"
#include "section/section_core.h"
#include "setup/declarations.h"
#include "setup/read_blueprint.h"

namespace cswp
{
using namespace internal;

namespace
{
/// A run's subsections are not checked here, so a misspelled key in them would go unseen.
bool is_ignored(const Setting &setting)
{
  const std::string key = fold(setting.key());
  const auto starts_key = [&](const std::string &name) { return key.rfind(fold(name), 0) == 0; };
  return std::any_of(run_subsections.begin(), run_subsections.end(), starts_key) &&
         key != fold("Buckling/Longest") && key != fold("Buckling/Half-wavelengths") &&
         key != fold("Recovery/Force") && key != fold("Recovery/Moment") &&
         key != fold("Loading/Pressure");
}

Section build(ParameterFile file, const std::vector<Setting> &settings,
              const Plugin<GeometrySource> *const own_shape = nullptr)
{
  for (const Setting &setting : settings)
    file.append(setting.key(), setting.value(), "The setting " + excerpt(setting.key()));
  const auto declare = [own_shape] {
    Declarations declarations = section_declarations();
    for (Declaration &declaration : declarations)
      if (own_shape != nullptr && declaration.name == "Geometry") {
        declaration.variants = {{own_shape->name, own_shape->description, own_shape->declare}};
        declaration.is_selector_required = false;
      }
    return declarations;
  };
  Input input(file, declare, run_subsections);
  Blueprint blueprint = read_blueprint(input, file, 1, own_shape);
  for (const Setting &setting : settings)
    if (is_ignored(setting))
      blueprint.geometry.remarks.warnings.push_back(
        "The setting " + excerpt(setting.key()) +
        " has no effect on a section. Give loads to the call that solves; for a mesh that suits "
        "buckling, set Buckling/Longest.");
  return SectionCore::build(std::move(blueprint));
}
} // namespace

Setting::Setting(std::string key, std::string value) : name(std::move(key)), text(std::move(value))
{
  // A long list may be written over several lines.
  std::replace_if(
    text.begin(), text.end(), [](const char c) { return c == '\n' || c == '\r'; }, ' ');
}

Setting::Setting(std::string key, const double value) : Setting(std::move(key), to_text(value)) {}

Setting::Setting(std::string key, const std::vector<double> &values)
  : Setting(std::move(key), to_text(values))
{
}

Setting::Setting(std::string key, const std::initializer_list<double> values)
  : Setting(std::move(key), std::vector<double>(values))
{
}

Section Section::from_file(const std::string &path, const std::vector<Setting> &settings)
{
  return build(ParameterFile(path), settings);
}

Section Section::from_settings(const std::vector<Setting> &settings)
{
  return build(ParameterFile(""), settings);
}

void Section::declare_parameters(dealii::ParameterHandler &prm,
                                 const std::vector<std::string> &names)
{
  declare_in_handler(prm, section_declarations, names);
}

Section Section::from_parameters(const dealii::ParameterHandler &prm,
                                 const std::vector<Setting> &settings)
{
  return build(read_handler(prm, section_declarations()), settings);
}

Section Section::from_mesh(const MeshArrays &mesh, const std::vector<Setting> &settings)
{
  const Plugin<GeometrySource> shape = given_mesh(mesh);
  return build(ParameterFile(""), settings, &shape);
}
} // namespace cswp
