#include "parameters/parameter_help.h"

#include "base/strings.h"
#include "parameters/parameter_store.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// Calls @p visit with each key that @p declare declares, and its default.
void for_each_key(
  const std::function<void(Parameters &)> &declare,
  const std::function<void(const ParameterStore::Key &, const std::string &)> &visit)
{
  Parameters parameters("");
  declare(parameters);
  for (const ParameterStore::Key &key : parameters.store().keys())
    visit(key, parameters.store().get(key.name));
}

std::string comment(const std::string &text, const std::string &indent)
{
  std::string result;
  std::string line = indent + "#";
  for (const std::string_view word : words(text, " \t\r\n")) {
    if (line.size() + word.size() >= 100)
      result += std::exchange(line, indent + "#") + "\n";
    line.append(" ").append(word);
  }
  return result + line + "\n";
}

/// Every setting is commented out with #, since a shape may refuse a key that is set.
std::string template_keys(const std::function<void(Parameters &)> &declare,
                          const std::string &indent)
{
  std::string text;
  for_each_key(declare, [&](const ParameterStore::Key &key, const std::string &value) {
    text += comment(key.help + (key.values.empty() ? "" : " Takes " + key.values + "."), indent) +
            indent + "# set " + key.name + " =" + (value.empty() ? "" : " ") + value + "\n";
  });
  return text;
}

std::string markdown(const std::string &text)
{
  std::string result;
  for (const char c : text)
    result += c == '\n' ? std::string(" ")
              : std::string_view("|<*`\\[").find(c) == std::string_view::npos
                ? std::string{c}
                : std::string{'\\', c};
  return result;
}

/// The keys that @p declare declares for a @p variant. A key that an earlier variant has with the
/// same meaning is only named; @p first_variants has the variant of each row so far.
std::string reference_table(const std::function<void(Parameters &)> &declare,
                            const std::string &variant,
                            std::map<std::string, std::string> &first_variants)
{
  std::string rows;
  std::map<std::string, std::vector<std::string>> repeated;
  for_each_key(declare, [&](const ParameterStore::Key &key, const std::string &value) {
    const std::string row = "| " + markdown(key.name) + " | " +
                            markdown(key.values.empty() ? "text" : key.values) + " | " +
                            markdown(value) + " | " + markdown(key.help) + " |\n";
    if (const auto [first, is_new] = first_variants.emplace(row, variant); is_new)
      rows += row;
    else
      repeated[first->second].push_back(markdown(key.name));
  });
  std::string text;
  for (const auto &[earlier, keys] : repeated)
    text += "\nKeys as for " + markdown(earlier) + ": " + join(keys) + ".\n";
  return text +
         (rows.empty() ? "" : "\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n" + rows);
}
} // namespace

std::string parameter_template(const Declarations &declarations)
{
  std::string text = comment("Every key of cswp. Remove the # before one Shape and its dimensions, "
                             "and before one Model and its constants. All other keys have the "
                             "defaults shown. Use any consistent units. Angles are in degrees.",
                             "");
  for (const Declaration &declaration : declarations) {
    text += "\n" + comment(declaration.description, "");
    if (declaration.name.empty()) {
      text += template_keys(declaration.declare, "");
      continue;
    }
    text += "subsection " + declaration.name + "\n" + template_keys(declaration.declare, "  ");
    for (const Declaration::Variant &variant : declaration.variants)
      text += "\n" + comment(variant.description, "  ") + "  # set " + declaration.selector +
              " = " + variant.name + "\n" + template_keys(variant.declare, "    ");
    text += "end\n";
  }
  return text;
}

std::string parameter_reference(const Declarations &declarations)
{
  std::string text =
    "# Parameter reference\n\nGenerated from the declarations by `cswp --print-reference`. The "
    "syntax is in [Input](input.md).\nUse any consistent units. Angles are in degrees. A "
    "subsection accepts only the keys of the chosen\nshape, model or type.\n";
  for (const Declaration &declaration : declarations) {
    std::map<std::string, std::string> first_variants;
    text += "\n## " + markdown(declaration.name.empty() ? "Top level" : declaration.name) + "\n\n" +
            markdown(declaration.description) + "\n" +
            reference_table(declaration.declare, declaration.name, first_variants);
    for (const Declaration::Variant &variant : declaration.variants) {
      const bool is_default =
        !declaration.is_selector_required && &variant == declaration.variants.data();
      text += "\n### " + declaration.selector + " = " + markdown(variant.name) +
              (is_default ? " (default)" : "") + "\n\n" + markdown(variant.description) + "\n" +
              reference_table(variant.declare, variant.name, first_variants);
    }
  }
  return text;
}
} // namespace cswp::internal
