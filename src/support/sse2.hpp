// Every x86-64 processor has SSE2. Code that uses it has a plain twin with the very same results, for the others.
#pragma once

#if !defined(CITYGEN_NO_SIMD) && (defined(__SSE2__) || defined(_M_X64))
#define CITYGEN_SSE2
#include <emmintrin.h>
#endif
