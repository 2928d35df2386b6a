if(cswp_is_top_level AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  find_program(CCACHE_PROGRAM ccache)
  if(CCACHE_PROGRAM)
    # With paths relative to the checkout, its copies share compiled files: those of pip, for one.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=locale
      ${CCACHE_PROGRAM})
  endif()
endif()

function(cswp_compile_options target)
  # Without errno, square roots vectorize. None of these flags reorders arithmetic.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-psabi -fno-math-errno
    -ffp-contract=fast -fno-semantic-interposition $<$<CONFIG:>:-O3> -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
  # deal.II lists some 200 libraries, and each that stays listed slows every start.
  target_link_options(${target} PRIVATE LINKER:--as-needed)
  if(CSWP_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(CSWP_SANITIZE)
    set(flags -fsanitize=address,undefined -fno-sanitize-recover=undefined)
    target_compile_options(${target} PRIVATE ${flags} -g1)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PRIVATE ${flags})
  endif()
endfunction()
