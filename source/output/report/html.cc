#include "output/report/html.h"

#include "base/text_reader.h"

namespace cswp::internal
{
std::string escape(const std::string_view text)
{
  std::string result;
  for (const char c : as_utf8(std::string(text)))
    if (std::string_view("<>&\"'").find(c) != std::string_view::npos)
      result += "&#" + std::to_string(c) + ";";
    else
      result += c;
  return result;
}

std::string element(const std::string &name, const std::string &attributes,
                    const std::string &content)
{
  return "<" + name + (attributes.empty() ? "" : " ") + attributes + ">" + content + "</" + name +
         ">";
}

std::string figure(const std::string &svg, const std::string &caption)
{
  return element("figure", "", svg + element("figcaption", "", caption)) + "\n";
}

std::string row_of(const std::string &content)
{
  return element("div", "class='row'", content);
}

std::string aside(const std::string &content)
{
  return element("p", "class='aside'", content);
}

std::string folded(const std::string &title, const std::string &content)
{
  return element("details", "", element("summary", "", escape(title)) + content);
}

std::string legend_entry(const std::string &color, const std::string &label)
{
  return element("span", "class='key'",
                 element("i", "style='background:" + color + "'", "") + escape(label));
}
} // namespace cswp::internal
