/* The baseline of a census: a plain sweep over bit sets, on one core.
 *
 * It reads a file of digraph6 lines, each a DAG on at most 32 vertices, and prints as JSON how many
 * need each number of pages. It has no bounds, symmetries or memory of states, and verifies nothing.
 */
#include <stdio.h>
#include <string.h>

enum { MOST = 32, PAGES = 16 };
typedef unsigned Set;

static int count, pages, place_of[MOST];
static Set below[MOST], above[MOST];

static int extend(int place, Set placed, Set waiting, const Set *hidden);

/* Put the edges from the places in `tails` to `place` on pages, the longest first. `old` has the
 * places that each page hid before this vertex, and `taken` the pages that have an edge to it. */
static int assign(int place, Set placed, Set waiting, Set tails, const Set *old, Set *now, Set taken) {
    if (!tails) return extend(place + 1, placed, waiting, now);
    int tail = __builtin_ctz(tails);
    tails &= tails - 1;
    for (int page = 0; page < pages; page++)
        if (taken >> page & 1 && !(old[page] >> tail & 1))
            return assign(place, placed, waiting, tails, old, now, taken);
    for (int page = 0; page < pages; page++) {
        int is_new = !(old[page] >> tail & 1);
        for (int other = 0; other < page && is_new; other++)
            is_new = taken >> other & 1 || old[other] != old[page];
        if (!is_new) continue;
        Set before = now[page], everywhere = waiting;
        now[page] |= ((1u << place) - (2u << tail)) & waiting;
        for (int other = 0; other < pages; other++) everywhere &= now[other];
        if (!everywhere && assign(place, placed, waiting, tails, old, now, taken | 1u << page)) return 1;
        now[page] = before;
    }
    return 0;
}

/* `waiting` has the places of the vertices that still wait for an out-edge. */
static int extend(int place, Set placed, Set waiting, const Set *hidden) {
    if (place == count) return 1;
    for (int vertex = 0; vertex < count; vertex++) {
        if (placed >> vertex & 1 || below[vertex] & ~placed) continue;
        Set with = placed | 1u << vertex, tails = 0, now[PAGES];
        Set still = above[vertex] ? waiting | 1u << place : waiting;
        for (Set left = below[vertex]; left; left &= left - 1) {
            int tail = __builtin_ctz(left);
            tails |= 1u << place_of[tail];
            if (!(above[tail] & ~with)) still &= ~(1u << place_of[tail]);
        }
        place_of[vertex] = place;
        for (int page = 0; page < pages; page++) now[page] = hidden[page] & still;
        if (assign(place, with, still, tails, hidden, now, 0)) return 1;
    }
    return 0;
}

int main(int argc, char **argv) {
    static const Set nothing[PAGES];
    long graphs[PAGES + 1] = {0};
    char line[256];
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file) return 2;
    while (fgets(line, sizeof line, file)) {
        count = line[1] - '?';
        memset(below, 0, sizeof below);
        memset(above, 0, sizeof above);
        pages = 0;
        for (int tail = 0, cell = 0; tail < count; tail++)
            for (int head = 0; head < count; head++, cell++)
                if ((line[2 + cell / 6] - '?') >> (5 - cell % 6) & 1)
                    above[tail] |= 1u << head, below[head] |= 1u << tail, pages = 1;
        while (pages && !extend(0, 0, 0, nothing)) pages++;
        graphs[pages]++;
    }
    const char *separator = "";
    printf("{\"counts\": {");
    for (int value = 0; value <= PAGES; value++)
        if (graphs[value]) printf("%s\"%d\": %ld", separator, value, graphs[value]), separator = ", ";
    puts("}}");
    return 0;
}
