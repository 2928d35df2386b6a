#include <cswp/output/pictures.h>

#include "output/report/html.h"
#include "output/report/pictures.h"

namespace cswp
{
using namespace internal;

namespace
{
/// The rules touch nothing else on the page, and hold on a dark one too.
std::string embed(const std::string &figures)
{
  return element("style", "",
                 ".cswp { display: flex; flex-wrap: wrap; gap: 12px 24px; padding: 8px; width: "
                 "fit-content; color: #222; background: #fff }"
                 ".cswp figure { margin: 0; max-width: 440px; font: 13px system-ui, sans-serif; "
                 "text-align: center }"
                 ".cswp figure > svg { max-width: 100%; height: auto; font-size: 11px }"
                 ".cswp .key { margin: 0 .5em; display: inline-block }"
                 ".cswp .key i { display: inline-block; width: .9em; height: .9em; margin-right: "
                 ".3em }") +
         element("div", "class='cswp'", figures);
}
} // namespace

std::string to_html(const Section &section)
{
  return embed(draw_section(section, {}));
}

std::string to_html(const Section &section, const Solution &solution)
{
  return embed(draw_beam(section, solution) + draw_deformed(section, solution));
}
} // namespace cswp
