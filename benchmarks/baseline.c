/* The plain exhaustive loop, specialised to one power-sum code: q=4, l=6, t=2, k=9.
 *
 * A message meets each set of at most two deleted l-mers. Each read is completed, scanned for
 * check patterns and repaired from its tail. Unlike the product, it does not verify its answer.
 */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define ELL 6
#define MATCHES 3 /* l - t - 1 matches at a period make a sharp pattern */
#define K 9
#define PRIME 17
#define DIGITS 5
#define STRIDE 7 /* a seventh of the messages gives the rate within a second */
#define HEAD (ELL + K)
#define STRAND (HEAD + 1 + DIGITS + ELL)
#define SENT (STRAND - ELL + 1)
#define LOW_SYMBOLS(count) ((1u << 2 * (count)) - 1)

typedef struct {
    int count, starts[STRAND], periods[STRAND];
} Patterns;

static const uint8_t left_adapter[ELL] = {0, 3, 3, 2, 1, 3};
static const uint8_t right_adapter[ELL] = {0, 2, 1, 0, 0, 3};
static int tail_for_digest[PRIME * PRIME], digest_for_tail[LOW_SYMBOLS(DIGITS) + 1];

static void spell(int number, uint8_t *digits, int size) {
    for (int at = 0; at < size; at++, number >>= 2) digits[at] = number & 3;
}

/* Lists the patterns, and returns the two power sums of their gaps as one number. */
static inline int survey(const uint8_t *string, int size, Patterns *found) {
    int count = 0, matched[3] = {0}, linear = 0, quadratic = 0;
    for (int at = 1; at < size; at++) {
        matched[1] = string[at] == string[at - 1] ? matched[1] + 1 : 0;
        matched[2] = at >= 2 && string[at] == string[at - 2] ? matched[2] + 1 : 0;
        int period = matched[1] == MATCHES ? 1 : matched[2] == MATCHES && !matched[1] ? 2 : 0;
        if (!period) continue;
        found->starts[count] = at + 1 - MATCHES - period;
        found->periods[count++] = period;
    }
    found->starts[found->count = count] = size;
    for (int j = 0; j < count; j++) {
        int term = (found->starts[j + 1] - found->starts[j]) * (j + 1);
        linear += term;
        quadratic += term * (j + 1);
    }
    return linear % PRIME * PRIME + quadratic % PRIME;
}

static void number_the_clean_tails(void) {
    uint8_t end[DIGITS + ELL];
    Patterns found;
    memcpy(end + DIGITS, right_adapter, ELL);
    for (int tail = 0, digest = 0; digest < PRIME * PRIME; tail++) {
        spell(tail, end, DIGITS);
        survey(end, sizeof end, &found);
        if (found.count || end[0] == end[1]) continue;
        tail_for_digest[digest] = tail;
        digest_for_tail[tail] = digest++;
    }
}

static void transmit(int message, uint8_t *strand, uint32_t *sent) {
    Patterns found;
    uint8_t *separator = strand + HEAD;
    memcpy(strand, left_adapter, ELL);
    spell(message, strand + ELL, K);
    spell(tail_for_digest[survey(strand, HEAD, &found)], separator + 1, DIGITS);
    memcpy(strand + STRAND - ELL, right_adapter, ELL);
    *separator = 0;
    while (*separator == separator[-2] || *separator == separator[-1] || *separator == separator[1])
        ++*separator;
    uint32_t lmer = 0;
    for (int at = 0; at < STRAND; at++) {
        lmer = (4 * lmer + strand[at]) & LOW_SYMBOLS(ELL);
        if (at + 1 >= ELL) sent[at + 1 - ELL] = lmer;
    }
}

static inline int psi(const uint32_t *read, int lmers, uint8_t *string) {
    int size = ELL;
    memcpy(string, left_adapter, ELL);
    for (const uint32_t *next = read + 1; next < read + lmers; next++) {
        int fresh = 1;
        while (*next >> 2 * fresh != (next[-1] & LOW_SYMBOLS(ELL - fresh))) fresh++;
        for (; fresh; fresh--) string[size++] = *next >> 2 * (fresh - 1) & 3;
    }
    return size;
}

/* Writes the left adapter and the message, and returns their length. */
static inline int restore(const uint8_t *string, int size, uint8_t *head) {
    Patterns found;
    int lost = STRAND - size, cut = HEAD - lost, tail = 0, first = 0, second = 0;
    for (int at = DIGITS; at; at--) tail = 4 * tail + string[cut + at];
    int stored = digest_for_tail[tail], seen = survey(string, cut, &found);
    int linear = (PRIME + stored / PRIME - seen / PRIME) % PRIME;
    int quadratic = (PRIME + stored % PRIME - seen % PRIME) % PRIME;
    if (lost == 1) first = linear;
    while (lost == 2 && ++first <= found.count) {
        second = (PRIME + linear - first) % PRIME;
        if (first <= second && (first * first + second * second) % PRIME == quadratic) break;
    }
    int written = 0, copied = 0;
    for (int j = 0; j < found.count; j++) {
        int extra = (first == j + 1) + (second == j + 1), start = found.starts[j];
        while (extra && copied < start) head[written++] = string[copied++];
        for (int at = 0; at < extra; at++) head[written++] = string[start + at % found.periods[j]];
    }
    while (copied < cut) head[written++] = string[copied++];
    return written;
}

int main(void) {
    uint8_t strand[STRAND], string[2 * STRAND], head[2 * STRAND];
    uint32_t sent[SENT], read[SENT];
    long cases = 0, failures = 0;
    number_the_clean_tails();
    clock_t start = clock();
    for (int message = 0; message <= (int)LOW_SYMBOLS(K); message += STRIDE) {
        transmit(message, strand, sent);
        /* The first l-mer is the adapter, so to pick it is to delete nothing. */
        for (int one = 0; one < SENT - 1; one++)
            for (int two = one + (one > 0); two < SENT - 1; two++, cases++) {
                int lmers = 1;
                read[0] = sent[0];
                for (int at = 1; at < SENT; at++)
                    if (at != one && at != two) read[lmers++] = sent[at];
                int size = restore(string, psi(read, lmers, string), head);
                failures += size != HEAD || memcmp(head, strand, HEAD) != 0;
            }
    }
    printf("%ld %f\n", cases, (clock() - start) / (double)CLOCKS_PER_SEC);
    return failures > 0;
}
