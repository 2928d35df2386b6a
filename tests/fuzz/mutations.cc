#include "fuzz/parsers.h"
#include "support/checks.h"

#include <filesystem>
#include <set>

BOOST_AUTO_TEST_SUITE(fuzz)

namespace
{
std::string mutated(std::string text, std::mt19937_64 &random)
{
  const Strings tokens = {
    "0",  "-1", "1e308", "1e-320", "nan",  "4294967296",         "9", "540", "\n",   ",", ";",
    "\"", "#",  "*",     "\\",     "\xFF", std::string(1, '\0'), "=", " ",   "end\n"};
  for (std::size_t n = 1 + random() % 3; n > 0 && !text.empty(); --n) {
    const std::size_t at = random() % text.size();
    const std::size_t length = random() % 4 == 0 ? random() % 40 : random() % 2;
    const std::size_t kind = random() % 3;
    text.replace(at, length,
                 kind == 0   ? ""
                 : kind == 1 ? tokens[random() % tokens.size()]
                             : text.substr(random() % text.size(), length));
  }
  return text;
}
} // namespace

BOOST_AUTO_TEST_CASE(damaged_files_are_read_or_refused)
{
  // Files called "good" must read; the others are earlier findings.
  const std::filesystem::directory_iterator corpus(source_path("tests/fuzz/corpus"));
  std::mt19937_64 random(1);
  for (const std::filesystem::path &path :
       std::set<std::filesystem::path>(begin(corpus), end(corpus))) {
    const std::string suffix = path.extension().string().substr(1);
    const std::string seed = read_file(path);
    BOOST_CHECK_MESSAGE(parse(suffix, seed) || path.stem() != "good", path);
    for (unsigned int trial = 0; trial < 200; ++trial) {
      const std::string text = mutated(seed, random);
      BOOST_TEST_CONTEXT(text)
      {
        BOOST_CHECK_NO_THROW(parse(suffix, text));
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
