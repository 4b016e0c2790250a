/* The census as one would first write it, left to the compiler to vectorise: Pascal's rule down
 * to row N - 1 for column 0, then Pascal's rule again over X, counting the cells that are not 0.
 *
 *     cc -O3 -march=native census_loop.c -o census_loop && ./census_loop 705
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Fills cells 1 to `last` of a row from the row above, mod n. Returns how many are not 0. */
static inline uint32_t descend(uint32_t *restrict below, const uint32_t *restrict above,
                               size_t last, uint32_t n) {
    uint32_t count = 0;
    for (size_t j = 1; j <= last; j++) {
        uint32_t plain = above[j - 1] + above[j], reduced = plain - n;
        /* `reduced` has wrapped round unless the sum reached n, so the smaller is the residue. */
        below[j] = reduced < plain ? reduced : plain;
        count += below[j] != 0;
    }
    return count;
}

int main(int argc, char **argv) {
    long long wanted = argc == 2 ? atoll(argv[1]) : 0;
    if (wanted < 2 || wanted > INT32_MAX) {
        fputs("usage: census_loop N, with 2 <= N < 2^31\n", stderr);
        return 2;
    }
    uint32_t n = (uint32_t)wanted;

    /* Row i of each triangle is kept at index i mod 2. */
    uint32_t *binomials[2], *x[2];
    for (int parity = 0; parity < 2; parity++) {
        binomials[parity] = calloc(n, sizeof(uint32_t));
        x[parity] = calloc(n, sizeof(uint32_t));
        if (!binomials[parity] || !x[parity]) {
            perror("census_loop");
            return 2;
        }
        binomials[parity][0] = 1;
    }
    for (size_t i = 1; i < n; i++) descend(binomials[i & 1], binomials[~i & 1], i, n);

    const uint32_t *bottom = binomials[(n - 1) & 1];
    unsigned long long counterexamples = 0;
    for (size_t i = 1; i < n; i++) {
        /* X(i,0) = 1 - (-1)^i C(N-1,i), and X(i,i) stays 0. */
        uint32_t edge = (1 + (i & 1 ? bottom[i] : n - bottom[i])) % n;
        x[i & 1][0] = edge;
        counterexamples += (edge != 0) + descend(x[i & 1], x[~i & 1], i - 1, n);
    }
    printf("%llu\n", counterexamples);
    return 0;
}
