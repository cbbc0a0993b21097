/* A generated project. Each file has a character of its own, which reads the world's `level` and calls `act` once. */
#ifndef BENCH_LOAD_PROJECT_H
#define BENCH_LOAD_PROJECT_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char name[40], spawnable[24];
    char *text;
    size_t length;
} File;

/* File `n` of the project: half are Storybook, a quarter ABML and a quarter XABSL. */
File generate_source(uint32_t n);

/* A Lua module with the logic and data of such a file. */
File generate_script(uint32_t n);

/* The files that the others share. */
enum { SHARED_FILE_COUNT = 3 };
extern const char *const SHARED_FILES[SHARED_FILE_COUNT][2];

#endif
