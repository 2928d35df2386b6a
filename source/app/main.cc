#include "app/program.h"

int main(int argc, char **argv)
{
  return cswp::internal::run_program(argc, argv);
}
