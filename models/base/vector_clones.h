#pragma once

// Marks a function whose loops gain from vector instructions. It is compiled once for each width,
// and the loader picks what the processor has. The sanitizers cannot start with such functions.
#if defined(__x86_64__) && !defined(__clang__) && __GNUC__ >= 12 && \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define LVDSIM_VECTOR_CLONES [[gnu::target_clones("default", "arch=x86-64-v3", "arch=x86-64-v4")]]
#else
#define LVDSIM_VECTOR_CLONES
#endif
