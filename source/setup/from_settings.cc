#include "base/strings.h"
#include "section/section_access.h"
#include "setup/declarations.h"
#include "setup/read_blueprint.h"

namespace cswp
{
using namespace internal;

namespace
{
Section build(ParameterFile file, const std::vector<Setting> &settings)
{
  for (const Setting &setting : settings)
    file.append(setting.key(), setting.value(), "The setting " + excerpt(setting.key()));
  Input input(file, section_declarations, run_subsections);
  return SectionAccess::build(read_blueprint(input, file));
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
} // namespace cswp
