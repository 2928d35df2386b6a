#include "base/strings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace cswp::internal
{
namespace
{
constexpr std::array<std::string_view, 8> dashes = {"\u2010", "\u2011", "\u2012", "\u2013",
                                                    "\u2014", "\u2015", "\u2212", "\uFF0D"};
constexpr std::array<std::string_view, 12> quotes = {"\"",     "'",      "`",      "\u00B4",
                                                     "\u2018", "\u2019", "\u201A", "\u201C",
                                                     "\u201D", "\u201E", "\u2032", "\u02BC"};

/// The length of the mark that @p text starts with, or 0.
template <std::size_t n>
std::size_t leading(const std::string_view text, const std::array<std::string_view, n> &marks)
{
  for (const std::string_view mark : marks)
    if (text.substr(0, mark.size()) == mark)
      return mark.size();
  return 0;
}

std::optional<double> parse_plain(const std::string_view text)
{
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
    return {};
  return value;
}
} // namespace

std::string_view trim(std::string_view text)
{
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string_view unquote(std::string_view text)
{
  text = trim(text);
  const std::size_t opening = leading(text, quotes);
  if (opening > 0)
    for (const std::string_view mark : quotes)
      if (text.size() >= opening + mark.size() && text.substr(text.size() - mark.size()) == mark) {
        const std::string_view inner = text.substr(opening, text.size() - opening - mark.size());
        // In "a", "b" the outer quotes are no pair.
        return inner.find(mark) == std::string_view::npos ? trim(inner) : text;
      }
  return text;
}

std::string fold(std::string_view name)
{
  constexpr std::array<std::string_view, 3> accented_e = {"\u00E9", "\u00C9", "e\u0301"};
  std::string result;
  while (!name.empty()) {
    std::size_t length = leading(name, dashes) + leading(name, quotes);
    if (const std::size_t accent = leading(name, accented_e)) {
      result += 'e';
      length = accent;
    } else if (length == 0) {
      const char c = name.front();
      if (std::string_view(" \t-_").find(c) == std::string_view::npos)
        result += c;
      length = 1;
    }
    name.remove_prefix(length);
  }
  return lower_case(result);
}

std::string lower_case(const std::string_view text)
{
  std::string result(text);
  for (char &c : result)
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::vector<std::string_view> split(std::string_view text, const char separator)
{
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find(separator);
    parts.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos)
      return parts;
    text.remove_prefix(end + 1);
  }
}

std::vector<std::string_view> words(const std::string_view text, const std::string_view separators)
{
  std::vector<std::string_view> parts;
  for (std::size_t begin = text.find_first_not_of(separators); begin != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, begin);
    parts.push_back(text.substr(begin, end - begin));
    begin = text.find_first_not_of(separators, end);
  }
  return parts;
}

std::vector<std::string_view> list_entries(const std::string_view text)
{
  for (const char separator : {',', ';'})
    if (text.find(separator) != std::string_view::npos) {
      std::vector<std::string_view> parts = split(text, separator);
      if (parts.back().empty())
        parts.pop_back();
      return parts;
    }
  return words(text);
}

std::string join(const std::vector<std::string> &parts, const std::string_view separator)
{
  std::string result;
  for (const std::string &part : parts)
    result.append(&part == parts.data() ? "" : separator).append(part);
  return result;
}

std::optional<double> to_number(std::string_view text)
{
  if (const auto value = parse_plain(text))
    return value;
  text = unquote(text);
  if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    text.remove_prefix(1);
  std::string plain;
  while (!text.empty()) {
    const std::size_t dash = leading(text, dashes);
    plain += dash > 0 ? '-' : (text[0] == 'd' || text[0] == 'D') ? 'e' : text[0];
    text.remove_prefix(std::max<std::size_t>(dash, 1));
  }
  // Fortran drops the letter from an exponent of three digits: 0.1234-101.
  if (const std::size_t sign = plain.find_last_of("+-");
      sign != std::string::npos && sign + 4 == plain.size() && plain.find('.') < sign &&
      plain.find_first_of("eE") == std::string::npos)
    plain.insert(sign, "e");
  return parse_plain(plain);
}

std::optional<long long> to_integer(const std::string_view text)
{
  const auto value = to_number(text);
  if (!value || *value != std::floor(*value) || std::abs(*value) >= 0x1p53)
    return {};
  return static_cast<long long>(*value);
}

void append_number(std::string &text, const double value)
{
  std::array<char, 32> buffer{};
  // Adding zero turns -0 into 0.
  text.append(buffer.data(),
              std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.).ptr);
}

std::string to_text(const double value)
{
  std::string text;
  append_number(text, value);
  return text;
}

std::string to_text(const std::vector<double> &values)
{
  std::string text;
  for (const double value : values)
    text += (text.empty() ? "" : ", ") + to_text(value);
  return text;
}

std::string to_text(const double value, const int digits)
{
  std::array<char, 40> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.,
                                       std::chars_format::general, digits)
                           .ptr};
}

std::string count_of(const unsigned long long n, const std::string &noun)
{
  return std::to_string(n) + " " + noun + (n == 1 ? "" : "s");
}

std::string excerpt(const std::string_view text)
{
  std::size_t length = std::min<std::size_t>(text.size(), 120);
  while (length < text.size() && length > 0 &&
         (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U)
    --length;
  std::string result(text.substr(0, length));
  std::replace_if(
    result.begin(), result.end(), [](const unsigned char c) { return c < 32 || c == 127; }, ' ');
  return "'" + result + (length < text.size() ? "...'" : "'");
}

unsigned int edit_distance(std::string_view a, std::string_view b)
{
  constexpr std::size_t longest = 63;
  a = a.substr(0, longest);
  b = b.substr(0, longest);
  std::array<std::array<unsigned int, longest + 1>, longest + 1> d{};
  for (unsigned int i = 0; i <= a.size(); ++i)
    for (unsigned int j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        d[i][j] = i + j;
        continue;
      }
      d[i][j] = std::min(
        {d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
    }
  return d[a.size()][b.size()];
}

std::string suggest(const std::string_view name, const std::vector<std::string> &names)
{
  const std::string folded = fold(name);
  const std::string *nearest = nullptr;
  std::size_t best = std::max<std::size_t>(1, folded.size() * 2 / 5) + 1;
  for (const std::string &candidate : names) {
    const std::string other = fold(candidate);
    const bool is_part = folded.size() > 3 && other.find(folded) != std::string::npos;
    const std::size_t distance = is_part ? 1 : edit_distance(folded, other);
    if (distance < best) {
      best = distance;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr)
    return "Did you mean '" + *nearest + "'?";
  return names.empty() ? "Remove it." : "Use one of: " + join(names) + ".";
}
} // namespace cswp::internal
