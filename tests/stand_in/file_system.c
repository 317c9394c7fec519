// Stands between a program and its file system, by LD_PRELOAD. It logs what is done to hidden part
// files to standard error, and the call that FAILING_CALL names reports a full quota on them.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int is_part_file(int descriptor) {
    char link[64];
    char path[4096] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    return readlink(link, path, sizeof path - 1) > 0 && strstr(path, ".numsg-") != NULL;
}

static int watched(const char *name, int descriptor) {
    int is_part = is_part_file(descriptor);
    int result = ((int (*)(int))dlsym(RTLD_NEXT, name))(descriptor);
    if (!is_part) {
        return result;
    }
    fprintf(stderr, "%s\n", name);
    const char *failing = getenv("FAILING_CALL");
    if (failing != NULL && strcmp(failing, name) == 0) {
        errno = EDQUOT;
        return -1;
    }
    return result;
}

int close(int descriptor) { return watched("close", descriptor); }

int fsync(int descriptor) { return watched("fsync", descriptor); }
