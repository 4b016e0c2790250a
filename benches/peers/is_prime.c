/* The Miller-Rabin test for 64-bit numbers as it is usually written, with Sinclair's seven bases.
 * It is the program that the benchmark of `audit` audits.
 *
 *     cc -O3 is_prime.c -o is_prime && pascal-tiling audit -- ./is_prime
 */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

static uint64_t multiply(uint64_t a, uint64_t b, uint64_t n) {
    return (unsigned __int128)a * b % n;
}

static bool passes(uint64_t n, uint64_t base) {
    int twos = __builtin_ctzll(n - 1);
    uint64_t power = 1;
    for (uint64_t odd = (n - 1) >> twos; odd; odd >>= 1) {
        if (odd & 1) power = multiply(power, base, n);
        base = multiply(base, base, n);
    }
    if (power == 1) return true;
    for (; twos; twos--, power = multiply(power, power, n))
        if (power == n - 1) return true;
    return false;
}

static bool is_prime(uint64_t n) {
    static const uint64_t bases[] = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};
    if (n < 2 || n % 2 == 0) return n == 2;
    for (int i = 0; i < 7; i++)
        if (bases[i] % n != 0 && !passes(n, bases[i] % n)) return false;
    return true;
}

int main(void) {
    uint64_t n;
    while (scanf("%" SCNu64, &n) == 1) puts(is_prime(n) ? "1" : "0");
}
