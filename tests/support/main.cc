#define BOOST_TEST_MODULE cswp
#include <boost/test/unit_test.hpp>
