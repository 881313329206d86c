#!/usr/bin/env bash
# Fuzzes the grammar parser with libFuzzer, under the address and undefined-behaviour sanitizers.
# Usage: scripts/fuzz.sh [SECONDS]    (600; set CXX to choose the Clang)
# The corpus, and any input that fails, are kept in build/fuzz.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=build/fuzz
compiler=${CXX:-$(command -v clang++-16 || echo clang++)}
mkdir -p "$folder/corpus"
"$compiler" -std=c++20 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -Iinclude -Isrc \
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
    tests/fuzz/grammar.cpp src/lsystem/*.cpp src/scene/mesh.cpp src/support/words.cpp -lfmt -o "$folder/grammar"
"$folder/grammar" -max_total_time="${1:-600}" -max_len=1024 -timeout=120 -print_final_stats=1 \
    -dict=tests/fuzz/grammar.dict -artifact_prefix="$folder/" "$folder/corpus" data/grammars
